import pytest
from random_files import write_files


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    """It holds the files that the random engines name."""
    return write_files(tmp_path_factory.mktemp("engines"))


def pytest_collection_modifyitems(items):
    """The laws are tried engine by engine, so that each engine is checked once for all of them."""
    places = [n for n, item in enumerate(items) if item.path.parent.name == "laws" and "seed" in item.fixturenames]
    by_seed = sorted((items[n] for n in places), key=lambda item: item.callspec.params["seed"])
    for place, item in zip(places, by_seed, strict=True):
        items[place] = item
