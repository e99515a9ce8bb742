"""Projects of many files: finding their imports, reporting those that are missing, and noticing moves from an index."""

import re
import shutil
import warnings

import pytest

import datamod
from datamod import DatamodWarning, ReadError
from datamod._formats import project, read
from datamod._formats.source import open_source
from datamod._library.loading import _load
from tests.formats.rdf_support import NS, rdfxml
from tests.formats.test_imports import catalog, names, ontology, put, server  # noqa: F401
from tests.peer import CASES

pytestmark = pytest.mark.filterwarnings("error::datamod._base.errors.DatamodWarning")
# ruff: noqa: F811


@pytest.fixture
def case(tmp_path):
    """Copies a case out of this repository, which would otherwise be its project."""
    return lambda name: shutil.copytree(CASES / "files" / name, tmp_path / name)


def refusal(path, **options):
    with pytest.raises(ReadError) as caught:
        read(path, **options)
    return str(caught.value)


def said(function, *arguments, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        return function(*arguments, **options), [str(warning.message) for warning in caught]


def test_all_missing_imports_are_named_once(case):
    main = case("missing-imports") / "main.ofn"
    error = refusal(main)
    ontology, (warning,) = said(datamod.load, main, imports="optional")
    for message in (error, warning):
        assert "<urn:gone1>, imported by main.ofn and part.ofn\n  <urn:gone2>, imported by main.ofn\n" in message
        assert (message.count("urn:gone"), str(main.parent) in message) == (2, True)
        assert not re.search("--download|exclude", message)
    assert ("--imports optional" in error, "--imports optional" in warning) == (True, False)
    assert (len(ontology), ontology._contents.lacking) == (2, ["urn:gone1", "urn:gone2"])


def test_fifty_files_with_twenty_missing_imports_fit_on_a_screen(put):
    gone = [f"gone/{number}" for number in range(20)]
    for number in range(49):
        put(f"parts/{number % 7}/p{number}.ttl", ontology(f"part/{number}", *gone))
    lines = refusal(put("main.ttl", ontology("main", *(f"part/{number}" for number in range(49))))).splitlines()
    assert len(lines) <= 24
    assert sorted(
        re.findall(f"<{NS}(.*)>, imported by parts/0/p0.ttl and 48 others", "\n".join(lines).replace("\\", "/"))
    ) == sorted(gone)


def test_a_stale_catalog_line_does_not_hide_a_neighbour(case):
    folder = case("already-beside")
    ontology, (warning,) = said(datamod.load, folder / "main.ofn")
    assert len(ontology) == 2
    assert re.search(r"part\.ofn is taken .* catalog-v001.xml maps it to .*ontologies.part\.ofn", warning)


def test_many_stale_lines_make_one_warning(put):
    parts = [f"p{number}" for number in range(30)]
    for part in parts:
        put(f"{part}.ttl", ontology(part))
    put("catalog-v001.xml", catalog("".join(f'<uri name="{NS}{part}" uri="old/{part}.ttl"/>' for part in parts)))
    documents, (warning,) = said(read, put("a.ttl", ontology("a", *parts)))
    assert (len(documents), len(warning.splitlines()), "and 25 more" in warning) == (31, 7, True)


@pytest.mark.parametrize("name", ["b.ttl", "deep/down/b.owl"])
def test_the_catalog_line_that_is_shown_works(put, name):
    put(name, ontology("other"))
    main = put("a.ttl", ontology("a", "x&y/b"))
    put("catalog-v001.xml", catalog(re.search("<uri .*/>", refusal(main))[0]))
    with pytest.warns(DatamodWarning, match="which holds"):
        assert names(read(main)) == ["a", "other"]


def test_an_import_in_a_subfolder(case):
    assert len(datamod.load(case("subfolder-import") / "main.ttl").extract("A", "bot")) == 2


@pytest.mark.parametrize("sign", [".git/HEAD", "README.md", "catalog-v001.xml", None])
def test_the_search_goes_up_to_the_top_of_the_project(put, sign):
    put("repo/src/imports/any name.ttl", ontology("b"))
    put("c.ttl", ontology("c"))
    main = put("repo/src/edits/a.ttl", ontology("a", "b", "c"))
    if sign:
        put(f"repo/{sign}", catalog(""))
    assert names(said(read, main, imports="optional")[0]) == (["a", "b"] if sign else ["a"])


def test_folders_that_follow_the_iris_are_a_project(put):
    for name, imports in {
        "FND/Law/Core": ["BE/Bodies/Firms", "FND/Parties/Roles"],
        "BE/Bodies/Firms": [],
        "FND/Parties/Roles": [],
    }.items():
        listed = "".join(f'<owl:imports rdf:resource="{NS}{other}/"/>' for other in imports)
        prolog = f'<!DOCTYPE rdf:RDF [<!ENTITY own "{NS}{name}/">]>'
        path = put(f"download/{name}.rdf", rdfxml(f'<owl:Ontology rdf:about="&own;">{listed}</owl:Ontology>', prolog))
    assert len(read(path.parents[1] / "Law/Core.rdf")) == 3


def test_a_word_from_the_middle_of_the_iri_does_not_widen_the_project(put):
    put("elsewhere/b.ttl", ontology("b"))
    assert "cannot find" in refusal(put("fibo/a.ttl", ontology("fibo/ontology/a", "b")))


def test_a_catalog_higher_up_comes_after_the_neighbours_and_before_the_search(put):
    put("catalog-v001.xml", catalog("".join(f'<uri name="{NS}{one}" uri="lib/{one}.ttl"/>' for one in "bc")))
    paths = [put(f"{place}.ttl", ontology(place[-1])) for place in ("own/b", "lib/c", "lib/b", "own/sub/c")]
    assert [each.path for each in read(put("own/a.ttl", ontology("a", "b", "c")))[1:]] == list(map(str, paths[:2]))


def test_the_nearest_file_counts_and_hidden_folders_do_not(put):
    put("README.md", "")
    put("release/b.ttl", ontology("b", body=":Old a owl:Class."))
    put("src/.cache/b.ttl", ontology("b", body=":Cached a owl:Class."))
    wanted = put("src/modules/deep/b.ttl", ontology("b"))
    assert read(put("src/a.ttl", ontology("a", "b")))[1].path == str(wanted)


def test_the_bound_is_stated_when_it_is_reached(put, monkeypatch):
    put("x/y/z/b.ttl", ontology("b"))
    main = put("a.ttl", ontology("a", "b"))
    assert len(read(main)) == 2
    monkeypatch.setattr(project, "MAX_ENTRIES", 2)
    assert "only the first 2 files" in refusal(main)


def test_a_large_mirror_is_read_only_if_its_header_fits(put, monkeypatch):
    padding = f':A rdfs:comment "{"x" * 1000}", <{NS}wanted>, "{"x" * (1 << 20)}".'
    put("mirror/huge.ttl", ontology("huge", body=padding))
    wanted = put("mirror/renamed.ttl", ontology("wanted", body=padding))
    opened = []
    monkeypatch.setattr("datamod._formats.locate.open_source", lambda path: opened.append(path) or open_source(path))
    assert names(read(put("a.ttl", ontology("a", "wanted")))) == ["a", "wanted"]
    assert opened == [str(wanted)]


def test_a_catalog_that_cannot_be_read_is_passed_over(put):
    """XML Catalogs 1.1, §8."""
    put("lib/x.ttl", ontology("b"))
    put("bad.xml", "<catalog>")
    put("good.xml", catalog(f'<uri name="{NS}b" uri="lib/x.ttl"/>'))
    main = put("a.ttl", ontology("a", "b"))
    for text in ("<<<<<<< HEAD", catalog('<nextCatalog catalog="bad.xml"/><nextCatalog catalog="good.xml"/>')):
        put("catalog-v001.xml", text)
        with pytest.warns(DatamodWarning, match="went on without a catalog"):
            assert names(read(main)) == ["a", "b"]


def test_a_failed_download_is_tried_once(put, server):
    put("web/other", "")
    put("home/b.ttl", ontology("b", server.url + "gone"))
    message = refusal(put("home/a.ttl", ontology("a", "b", server.url + "gone")), download=True)
    assert (server.asked, "404" in message, "--download" in message) == (["/gone"], True, False)


def test_chosen_imports_are_left_out_without_a_word(put, tmp_path):
    put("catalog-v001.xml", catalog(f'<uri name="{NS}new" uri="imports/new.ttl"/>'))
    put("old.ttl", ontology("old", "gone"))
    put("part.ttl", ontology("part", "source"))
    chosen = {NS + "source", str(tmp_path / "imports/new.ttl"), str(tmp_path / "old.ttl")}
    main = put("a.ttl", ontology("a", "new", "old", "part"))
    contents = _load(lambda iri, path: (path or iri) in chosen, main)._contents
    assert (names(contents.documents), contents.lacking) == (["a", "part"], [])
    assert list(contents.documents[0].outcomes.values()) == ["skipped", "skipped", "found"]


def _indexed(main, **options):
    datamod.index(datamod.load(main, **options), path := main.with_suffix(".dmx"), "bot")
    return path


@pytest.mark.parametrize("name", ["catalog-v001.xml", "named.xml"])
def test_an_index_notices_that_its_catalog_leads_elsewhere(case, name):
    folder = case("moved")
    listing = (folder / "catalog-v001.xml").rename(folder / name)
    index = _indexed(folder / "main.ofn", catalog=None if name.startswith("catalog") else listing)
    shutil.copytree(folder / "v1", folder / "copy")
    text = listing.read_text()
    listing.write_text(text.replace("v1/", "copy/"))
    assert said(datamod.load, index)[1] == []
    listing.write_text(text.replace("v1/", "v2/"))
    with pytest.warns(DatamodWarning, match=r"<http://x/imp> has changed .*v2.imp\.ofn"):
        datamod.load(index)
    listing.write_text(catalog(""))
    shutil.move(folder / "v2/imp.ofn", folder)
    with pytest.warns(DatamodWarning, match="has changed"):
        datamod.load(index)
    for source in folder.rglob("*.ofn"):
        source.unlink()
    assert said(datamod.load, index)[1] == []


def test_an_index_says_what_its_imports_have_typed(case):
    main = case("typed") / "m.ttl"
    stored, (warning,) = said(datamod.load, _indexed(main), imports="exclude")
    assert (len(stored), len(datamod.load(main, imports="exclude"))) == (2, 1)
    assert "read with its imports, which declare names such as <http://x/r>" in warning
