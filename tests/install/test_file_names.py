"""The Addon Manager installs the whole repository, and acts on some files wherever they lie."""

import re
import subprocess

# It copies macros to the user's own, and takes the two lists for packages to install beside FreeCAD's.
ACTED_ON = re.compile(r"(\.fcmacro|requirements[^/]*\.txt|(^|/)metadata\.txt)$", re.IGNORECASE)


def test_no_file_is_taken_for_a_macro_or_a_list_of_dependencies(git_url):
    listing = ["git", f"--git-dir={git_url.removeprefix('file://')}", "ls-tree", "-r", "-z", "--name-only", "HEAD"]
    names = subprocess.check_output(listing, text=True).split("\0")
    assert "package.xml" in names
    assert list(filter(ACTED_ON.search, names)) == []
