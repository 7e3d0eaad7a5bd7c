"""New environments, with the package installed as a reader would install it."""

import os
import shutil
import subprocess
import sys
import venv

import pytest

PACKAGED = ["groupedstats", "chapters", "_config.yml", "_toc.yml", "pyproject.toml", "README.md", "LICENSE"]


class Environment:
    def __init__(self, folder, requirement):
        venv.create(folder / "venv", with_pip=True)
        self.folder, self.bin = folder, folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
        self.variables = {**os.environ, "PATH": f"{self.bin}{os.pathsep}{os.environ['PATH']}"}
        self.run("pip", "install", "--quiet", requirement)

    def run(self, program, *arguments, status=0):
        command = [self.bin / program, *arguments]
        done = subprocess.run(command, cwd=self.folder, env=self.variables, capture_output=True, text=True)
        assert done.returncode == status, done.stdout[-3000:] + done.stderr[-3000:]
        return done


@pytest.fixture(scope="session")
def wheel(root, tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    subprocess.run([sys.executable, "-m", "build", "--outdir", folder, root], check=True, capture_output=True)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="session")
def core(wheel, tmp_path_factory):
    return Environment(tmp_path_factory.mktemp("core"), str(wheel))


@pytest.fixture(scope="session")
def from_wheel(wheel, tmp_path_factory):
    return Environment(tmp_path_factory.mktemp("wheel"), f"{wheel}[book]")


@pytest.fixture(scope="session")
def from_git(root, tmp_path_factory):
    """Installed from a new repository of the working files, so that it matches the wheel."""
    repository = tmp_path_factory.mktemp("repository")
    for name in [*PACKAGED, ".gitignore"]:
        (shutil.copytree if (root / name).is_dir() else shutil.copy)(root / name, repository / name)
    git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "--message", "Test"]):
        subprocess.run([*git, *step], check=True, capture_output=True)
    # The pip that comes with Python 3.11 refuses a URL that has no host.
    url = repository.as_uri().replace("file://", "git+file://localhost")
    return Environment(tmp_path_factory.mktemp("git"), f"groupedstats[book] @ {url}")
