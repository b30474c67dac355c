import subprocess

import pytest

from tests.install.small_index import SmallIndex
from tests.support.shared import ROOT


@pytest.fixture
def index(tmp_path):
    with SmallIndex(tmp_path / "index") as server:
        yield server


@pytest.fixture(scope="session")
def git_url(tmp_path_factory):
    """Of a repository that holds the tree as it stands, committed or not."""
    repository = tmp_path_factory.mktemp("git") / "SatLayout.git"
    subprocess.run(["git", "init", "--quiet", "--bare", repository], check=True)
    git = ["git", f"--git-dir={repository}", f"--work-tree={ROOT}", "-c", "user.name=Test", "-c", "user.email="]
    subprocess.run([*git, "add", "--all"], cwd=ROOT, check=True)
    subprocess.run([*git, "commit", "--quiet", "--no-gpg-sign", "--message", "Snapshot"], cwd=ROOT, check=True)
    return repository.as_uri()
