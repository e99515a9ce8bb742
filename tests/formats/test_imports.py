"""The imports closure, and JSON-LD's remote contexts."""

import gzip
import json
import re
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest

from datamod._base.errors import DatamodWarning, ReadError
from datamod._formats import read, render
from datamod._formats.rdf.skimming.metadata import SkimmedRdfMetadata
from datamod._formats.skimming.text import LARGE
from datamod._owl.document import subject_key
from datamod._owl.vocabulary import LABEL, RDFS
from tests.formats.rdf_support import NS, spelled, statements, turtle
from tests.peer import CASES

pytestmark = pytest.mark.filterwarnings("error::datamod._base.errors.DatamodWarning")


@pytest.fixture
def put(tmp_path):
    def put(name, text):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(gzip.compress(text.encode()) if name.endswith(".gz") else text.encode())
        return path

    return put


@pytest.fixture
def server(tmp_path, monkeypatch):
    """Serves the folder `web`, and records the paths asked for."""

    class Handler(SimpleHTTPRequestHandler):
        def log_request(self, *_):
            running.asked.append(self.path)

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), partial(Handler, directory=tmp_path / "web")) as running:
        running.asked, running.url = [], f"http://127.0.0.1:{running.server_port}/"
        threading.Thread(target=running.serve_forever, args=[0.01]).start()
        yield running
        running.shutdown()


def ontology(name, *imports, body=""):
    listed = "".join(f"; owl:imports <{iri if ':' in iri else NS + iri}>" for iri in imports)
    return turtle(f"<{NS}{name}> a owl:Ontology{listed}. {body}")


def catalog(entries):
    return f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{entries}</catalog>'


def names(documents):
    return [document.iri.removeprefix(NS) for document in documents]


def test_cycles_and_diamonds(put):
    put("b.ttl", ontology("b", "d", "a"))
    put("c.ttl", ontology("c", "d", "c"))
    put("d.ttl", ontology("d", "b"))
    assert names(read(put("a.ttl", ontology("a", "b", "c")))) == ["a", "b", "c", "d"]


def test_the_catalog_comes_before_the_neighbours(put):
    main = put("a.ttl", ontology("a", "b"))
    put("b.ttl", ontology("b"))
    beside = put("lib/my b.ttl", ontology("b"))
    put("catalog-v001.xml", catalog(f'<group xml:base="lib/"><uri name="{NS}b" uri="my%20b.ttl"/></group>'))
    assert read(main)[1].path == str(beside)
    given = put("other/files/b", ontology("b"))
    put("other/next.xml", catalog(f'<rewriteURI uriStartString="{NS}" rewritePrefix="files/"/>'))
    first = put("other/first.xml", catalog('<nextCatalog catalog="next.xml"/><nextCatalog catalog="first.xml"/>'))
    assert read(main, catalog=first)[1].path == str(given)


def test_faulty_catalogs(put, tmp_path):
    main = put("a.ttl", ontology("a", "b"))
    with pytest.raises(ReadError, match="no such file"):
        read(main, catalog=tmp_path / "none.xml")
    with pytest.raises(ReadError, match="not an XML catalog"):
        read(main, catalog=put("wrong.xml", "<a/>"))
    put("catalog-v001.xml", catalog(f'<uri name="{NS}b" uri="gone.owl"/>'))
    with pytest.raises(ReadError, match=r"maps it to .*gone\.owl"):
        read(main)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("b.owl.gz", ontology("x/b.owl")),
        ("renamed.ttl", ontology("x/b.owl")),
        ("imports/b.owl", ontology("x/b.owl")),
        ("x/b.owl", ontology("x/b.owl")),
        ("versioned.ofn", f"Ontology(<urn:b> <{NS}x/b.owl>)"),
    ],
    ids=lambda value: value[:14],
)
def test_neighbours_are_known_by_their_iri(put, name, text):
    put("broken.owl", "<rdf:RDF b")
    put("b.ttl", ontology("another/b.owl"))
    wanted = put(name, text)
    assert read(put("a.ttl", ontology("a", "x/b.owl")))[1].path == str(wanted)


def test_doubtful_neighbours(put):
    main = put("a.ttl", ontology("a", "b.owl"))
    put("b.owl", turtle(":A a owl:Class."))
    with pytest.warns(DatamodWarning, match="because of its name"):
        assert len(read(main)) == 2
    put("b.owl", "@prefix broken")
    with pytest.raises(ReadError, match=r"b\.owl, line 1"):
        read(main)
    put("b.owl", ontology("other"))
    with pytest.raises(ReadError, match=f"has its name, but holds <{NS}other>"):
        read(main)
    put("one.ttl", ontology("b.owl"))
    put("two.ttl", ontology("b.owl", body=":A a owl:Class."))
    with pytest.raises(ReadError, match="several different files"):
        read(main)


def test_a_missing_import(put):
    main = put("a.ttl", ontology("a", "b"))
    with pytest.raises(ReadError, match=f"a.ttl: .*<{NS}b>.*\n.*--download.*catalog-v001.xml.*\n--imports optional"):
        read(main)
    assert [document.imports for document in read(main, imports="exclude")] == [[NS + "b"]]
    with pytest.warns(DatamodWarning, match=f"<{NS}b>"):
        assert names(read(main, imports="optional")) == ["a"]


def test_imported_declarations_type_the_importer(put):
    main = put("a.ttl", ontology("a", "b", body=":x :p :y; :d 1."))
    put("b.ttl", ontology("b", "c", body=":p a owl:ObjectProperty."))
    put("c.ofn", f"Ontology(<{NS}c> Declaration(DataProperty(<{NS}d>)))")
    assert statements(read(main)[0]) == {
        "ObjectPropertyAssertion(:p :x :y)",
        'DataPropertyAssertion(:d :x "1"^^xsd:integer)',
    }


def test_a_use_in_any_document_types_a_name_in_all(put):
    main = put("a.ttl", ontology("a", "b", "c", body=":x :p :y. :d a owl:DatatypeProperty. :r rdfs:range :T."))
    put("b.ttl", ontology("b", body=":p rdfs:subPropertyOf :q. :x :d 1. :n rdfs:range :A."))
    body = ":q a owl:SymmetricProperty. :T a rdfs:Datatype. :n rdfs:subPropertyOf rdfs:label."
    put("c.ttl", ontology("c", body=body))
    first, second, _ = map(statements, read(main))
    assert first == {"ObjectPropertyAssertion(:p :x :y)", "DataPropertyRange(:r :T)"}
    assert second == {
        *("SubObjectPropertyOf(:p :q)", "AnnotationPropertyRange(:n :A)"),
        'DataPropertyAssertion(:d :x "1"^^xsd:integer)',
    }


def test_a_documents_own_declaration_beats_its_importers(put):
    put("b.ttl", ontology("b", body=":p a owl:AnnotationProperty. :x :p :y."))
    main = put("a.ttl", ontology("a", "b", body=":p a owl:ObjectProperty."))
    assert statements(read(main)[1]) == {"AnnotationAssertion(:p :x :y)"}


def superclasses(path, **options):
    return {axiom[2][1].partition("#")[2] for document in read(path, **options) for axiom in document.logical}


@pytest.mark.parametrize("name", ["main.ofn", "swapped.ofn"])
def test_two_files_with_one_iri_are_both_read(name):
    with pytest.warns(DatamodWarning, match="both have the IRI|which holds") as caught:
        assert superclasses(CASES / "imports/twin" / name) == {"B", "FromA", "FromB"}
    assert len(caught) == 2


@pytest.mark.parametrize("is_first", [True, False])
def test_a_twin_among_the_neighbours(put, is_first):
    put("b.ttl", ontology("b"))
    imports = [put("lib/old.ttl", ontology("b", body=":A a owl:Class.")).as_uri(), "b"]
    with pytest.warns(DatamodWarning, match="both have the IRI"):
        assert len(read(put("a.ttl", ontology("a", *(imports if is_first else imports[::-1]))))) == 3


def test_a_copied_header_does_not_hide_the_import(put):
    put("b.ttl", ontology("b"))
    with pytest.warns(DatamodWarning, match="both have the IRI"):
        assert len(read(put("a.ttl", ontology("b", "b")))) == 2


def test_each_importer_has_its_own_catalog_and_its_own_relative_imports(put):
    for folder in "xy":
        put(f"{folder}/{folder}.ofn", f"Ontology(<{NS}{folder}> Import(<{NS}b>) Import(<near.ofn>))")
        put(f"{folder}/near.ofn", f"Ontology(<{NS}near-{folder}>)")
        put(f"{folder}/mine.ttl", ontology("b", body=f":{folder} a owl:Class."))
        put(f"{folder}/catalog-v001.xml", catalog(f'<uri name="{NS}b" uri="mine.ttl"/>'))
    with pytest.warns(DatamodWarning, match="both have the IRI"):
        found = names(read(put("a.ofn", f"Ontology(<{NS}a> Import(<x/x.ofn>) Import(<file:y/y.ofn>))")))
    assert found == ["a", "x", "y", "b", "near-x", "b", "near-y"]


def test_a_copy_in_manchester_syntax_comes_last(put):
    put("copy.omn", f"Ontology: <{NS}b>")
    main = put("a.ttl", ontology("a", "b"))
    assert read(main)[1].path.endswith("copy.omn")
    wanted = put("other.ttl", ontology("b"))
    assert read(main)[1].path == str(wanted)


@pytest.mark.parametrize("format", ["rdfxml", "turtle"])
@pytest.mark.parametrize("is_declared", [False, True])
def test_uses_in_a_large_import_count(put, format, is_declared):
    body = f':A a owl:Class; rdfs:label "{"a" * LARGE}"; rdfs:subClassOf [owl:onProperty :r; owl:someValuesFrom :A].'
    text = "".join(render(read(put("b", ontology("b", body=body)))[0], format))
    put("b", text if is_declared else re.sub(r"<owl:ObjectProperty [^>]*/>|:r a owl:ObjectProperty \.", "", text))
    first, second = read(put("a.ttl", ontology("a", "b", body=":x :r :y.")))
    assert statements(first) == {"ObjectPropertyAssertion(:r :x :y)"}
    assert spelled(second.logical) == {"SubClassOf(:A ObjectSomeValuesFrom(:r :A))"}
    assert isinstance(second.metadata._inner, SkimmedRdfMetadata)


def test_rival_neighbours_are_reported(put):
    taken = put("b.owl", ontology("b.owl"))
    put("imports/b.owl", ontology("b.owl", body=":A a owl:Class."))
    with pytest.warns(DatamodWarning, match="has that IRI too"):
        assert read(put("a.ttl", ontology("a", "b.owl")))[1].path == str(taken)


def test_proteges_duplicates_come_last(put):
    folder = CASES / "imports/duplicate"
    assert superclasses(folder / "main.ofn") == {"B", "New"}
    with pytest.raises(ReadError, match=r"duplicate: entries.*backup.b\.ofn.*imports.b\.ofn"):
        read(folder / "main.ofn", catalog=folder / "both.xml")
    put("lib/x.ttl", ontology("b"))
    entries = "".join(f'<uri name="duplicate:{NS}b" uri="lib/{name}"/>' for name in ("gone.ttl", "x.ttl"))
    put("catalog-v001.xml", catalog(entries))
    assert names(read(put("a.ttl", ontology("a", "b")))) == ["a", "b"]


def test_catalog_entries_count_in_the_standards_order(put):
    assert superclasses(CASES / "imports/next/main.ofn") == {"B", "New"}
    iri = NS + "i/é.ttl"
    entries = {
        "exact": f'<uri name="{NS}i/%C3%A9.ttl" uri="exact/é.ttl"/>',
        "long": f'<rewriteURI uriStartString="{NS}i/" rewritePrefix="long/"/>',
        "short/i": f'<rewriteURI uriStartString="{NS}" rewritePrefix="short/"/>',
        "suffix": '<uriSuffix uriSuffix="i/é.ttl" uri="suffix/é.ttl"/>',
        "ending": '<uriSuffix uriSuffix=".ttl" uri="ending/é.ttl"/>',
        "delegated": f'<delegateURI uriStartString="{NS}" catalog="delegated.xml"/>',
        "deep": '<nextCatalog catalog="one.xml"/>',
        "later": '<nextCatalog catalog="later.xml"/>',
        "system": f'<system systemId="{iri}" uri="system/é.ttl"/>',
        "duplicate": f'<uri name="duplicate:{iri}" uri="duplicate/é.ttl"/>',
    }
    put("one.xml", catalog('<nextCatalog catalog="deep.xml"/>'))
    for name in ("delegated", "deep", "later"):
        put(f"{name}.xml", catalog(f'<uri name="{iri}" uri="{name}/é.ttl"/>'))
    main = put("a.ttl", ontology("a", iri))
    foreign = f'<x:uri xmlns:x="urn:x" name="{iri}" uri="none"/>'
    for name in list(entries):
        wanted = put(f"{name}/é.ttl", ontology("i/é.ttl"))
        written = [*entries.values()][::-1]
        written.sort(key=lambda entry: "later.xml" in entry)
        put("catalog-v001.xml", catalog(foreign + "".join(written)))
        assert read(main)[1].path == str(wanted)
        del entries[name]


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ('<nextCatalog catalog="gone.xml"/>', "without the catalog .*gone.xml"),
        (f'<uri id="{NS}b" uri="b.ttl"/>', "line 1: skipped a uri entry"),
        (f'<uri name="{NS}b" uri="b.ttl"/><uri name="{NS}b" uri="c.ttl"/>', "b.ttl, which counts, and to .*c.ttl"),
        (f'<uri name="{NS}b" uri="c.ttl"/>', f"c.ttl, which holds <{NS}c>"),
        (f'<uri name="{NS}b" uri="a.ttl"/>', f"a.ttl, which holds <{NS}a>"),
    ],
)
def test_doubtful_catalogs(put, entries, message):
    put("b.ttl", ontology("b"))
    put("c.ttl", ontology("c"))
    put("catalog-v001.xml", catalog(entries))
    with pytest.warns(DatamodWarning, match=message):
        read(put("a.ttl", ontology("a", "b")))


def test_anonymous_individuals_stay_apart(put):
    put("b.ttl", ontology("b", body='_:x a :A; rdfs:label "b".'))
    first, second = read(put("a.ttl", ontology("a", "b", body='_:x a :A; rdfs:label "a".')))
    ours, theirs = (subject_key(document.logical[0][2]) for document in (first, second))
    assert ours != theirs
    assert spelled(second.metadata.about([ours, theirs])) == {f'AnnotationAssertion(rdfs:label {theirs} "b")'}
    assert [key for key, _ in second.metadata.values(LABEL)] == [theirs]


def test_downloads_happen_only_when_asked_for(put, server):
    put("web/b.ttl", turtle("<> a owl:Ontology; owl:imports <c.ttl.gz>."))
    put("web/c.ttl.gz", ontology("c"))
    main = put("home/a.ttl", ontology("a", server.url + "b.ttl"))
    with pytest.raises(ReadError, match="--download"):
        read(main)
    assert server.asked == []
    assert names(read(main, download=True)) == ["a", server.url + "b.ttl", "c"]
    with pytest.raises(ReadError, match=r"cannot find the import.*404"):
        read(put("home/a.ttl", ontology("a", server.url + "gone")), download=True)


def test_a_download_cannot_import_a_local_file(put, server):
    put("web/b.ttl", ontology("b", put("private/c.ttl", ontology("c")).as_uri()))
    with pytest.raises(ReadError, match="cannot find the import <file:"):
        read(put("home/a.ttl", ontology("a", server.url + "b.ttl")), download=True)


def test_jsonld_contexts(put, server):
    def using(context):
        return put("a.jsonld", json.dumps({"@context": context, "@id": NS + "A", "parent": NS + "B"}))

    put("web/context.json", json.dumps({"@context": {"parent": {"@id": RDFS + "subClassOf", "@type": "@id"}}}))
    assert statements(read(using("web/context.json"))[0]) == {"SubClassOf(:A :B)"}
    for remote in (server.url + "context.json", {"@import": server.url + "context.json"}):
        server.asked.clear()
        with pytest.raises(ReadError, match=r"JSON-LD context.*--download"):
            read(using(remote))
        assert server.asked == []
        assert statements(read(using(remote), download=True)[0]) == {"SubClassOf(:A :B)"}
    with pytest.raises(ReadError, match="circle"):
        read(using("a.jsonld"))
