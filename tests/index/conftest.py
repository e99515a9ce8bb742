import shutil

import pytest

import datamod
from tests.cli.conftest import cli  # noqa: F401 - a fixture
from tests.index.support import CLINIC, ZOO


@pytest.fixture(scope="session")
def clinic_index(tmp_path_factory):
    path = tmp_path_factory.mktemp("index") / "clinic.dmx"
    datamod.index(datamod.load(CLINIC), path)
    return path


@pytest.fixture
def zoo(tmp_path):
    """A copy of an ontology with an import, with `zoo.dmx` beside it."""
    for name in ("zoo.ofn", "life.ofn", "catalog-v001.xml"):
        shutil.copy(ZOO.parent / name, tmp_path)
    datamod.index(datamod.load(tmp_path / "zoo.ofn"), tmp_path / "zoo.dmx", "bot")
    return tmp_path / "zoo.ofn"
