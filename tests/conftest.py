from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("quick", max_examples=40, derandomize=True, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def outside_data(root):
    """Published tables that are not ours to distribute, for the tests that can use them."""
    folder = root.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the optional folder of published tables is not beside the project")
    return folder
