import pytest
from random_files import write_files


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    """It holds the files that the random engines name."""
    return write_files(tmp_path_factory.mktemp("engines"))
