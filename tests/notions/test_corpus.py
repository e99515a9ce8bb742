"""Real ontologies against the OWL API's results."""

from functools import cache
from itertools import pairwise

import pytest

import datamod
from tests.notions.test_settings import CHAINS
from tests.peer import CORPUS, EXPECTED, needs_corpus, needs_peer, peer, table, unpacked
from tests.shorthand import extract

pytestmark = [needs_corpus, pytest.mark.filterwarnings("ignore::datamod.DatamodWarning")]

SMALL = ["pizza.owl", "wine.owl", "dolce.owl", "uberon-fragment.owl", "cl.obo", "galen-small.owl"]
ALL = [*SMALL, "go.obo", "galen.nt"]


@cache
def loaded(name):
    signatures = (EXPECTED / f"{name.split('.')[0]}.signatures").read_text().splitlines()
    return datamod.load(CORPUS / f"{name}.gz"), signatures


def sizes(name, columns):
    source, signatures = loaded(name)
    return [{notion: str(len(extract(source, terms, notion))) for notion in columns} for terms in signatures]


@pytest.mark.slow
@pytest.mark.parametrize("name", ALL)
def test_locality_modules_have_the_expected_sizes(name):
    expected = table(f"{name.split('.')[0]}.sizes.tsv")
    assert sizes(name, expected[0]) == expected


@pytest.mark.slow
def test_settings_have_the_expected_sizes():
    expected = table("go.settings.tsv")
    assert sizes("go.obo", expected[0]) == expected


@pytest.mark.slow
@needs_peer
@pytest.mark.parametrize("name", ["pizza.owl", "wine.owl", "uberon-fragment.owl"])
def test_locality_modules_have_the_owl_apis_axioms(tmp_path, name):
    source, signatures = loaded(name)
    for notion, line in (("bot", 22), ("top", 1), ("star", 27)):
        (tmp_path / "terms").write_text("\n".join(signatures[line].split()))
        extract(source, signatures[line], notion).save(tmp_path / "module.owl")
        assert peer("axioms", tmp_path / "module.owl") == peer(
            "module", unpacked(name, tmp_path), notion, tmp_path / "terms"
        )


@pytest.mark.slow
@pytest.mark.parametrize("name", ALL)
def test_modules_are_nested(name):
    source, signatures = loaded(name)
    semantic = [[f"semantic-{notion}", notion] for notion in ("bot", "top", "star")]
    for line in (0, 10, 11) if name == "galen.nt" else (0, 3, 21):
        modules = {n: extract(source, signatures[line], n) for n in {n for chain in CHAINS + semantic for n in chain}}
        for chain in CHAINS + semantic:
            assert all(modules[smaller] <= modules[larger] for smaller, larger in pairwise(chain)), (line, chain)


@pytest.mark.slow
@pytest.mark.parametrize("notion", ["star", "model", "implication"])
def test_pydatalog_agrees_on_pizza(notion):
    source, signatures = loaded("pizza.owl")
    assert extract(source, signatures[3], notion, engine="pydatalog") == extract(source, signatures[3], notion)
