import errno

import pytest

from satlayout import InputError
from satlayout.files.text import replacing, write_text


def test_a_failed_write_leaves_the_earlier_file_whole_and_nothing_else(tmp_path):
    path = tmp_path / "layout.json"
    path.write_text("earlier")
    with pytest.raises(InputError, match="No space"), replacing(path) as scratch:
        scratch.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")
    assert [(file.name, file.read_text("utf-8")) for file in tmp_path.iterdir()] == [("layout.json", "earlier")]


def test_writing_goes_through_a_link(tmp_path):
    (tmp_path / "real").write_text("earlier")
    (tmp_path / "link").symlink_to("real")
    write_text(tmp_path / "link", "later")
    assert (tmp_path / "real").read_text("utf-8") == "later"
