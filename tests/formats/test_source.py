"""Files as people save them, and telling their format."""

import codecs
import gzip
import io
import subprocess
import sys

import pytest

from datamod._base.errors import ReadError
from datamod._formats import FORMATS, read, render
from datamod._formats.source import decode
from tests.formats.rdf_support import parsed, rdfxml, statements, turtle
from tests.peer import ROOT

TURTLE = turtle(':Crème rdfs:subClassOf :Käse;\n rdfs:label "é".\n')
XML = rdfxml(
    '<rdf:Description rdf:about="Crème">\n<rdfs:subClassOf rdf:resource="Käse"/><rdfs:label>é</rdfs:label>'
    "</rdf:Description>"
)
EXPECTED = {"SubClassOf(:Crème :Käse)", 'AnnotationAssertion(rdfs:label :Crème "é")'}


def declaring(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n{XML}'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be"])
@pytest.mark.parametrize("text", [TURTLE, XML, declaring("UTF-16"), "\n" + declaring("UTF-8")], ids=range(4))
def test_unicode_encodings(text, encoding):
    data = text.replace("\n", "\r\n").encode(encoding)
    assert statements(parsed(data)) == statements(parsed(gzip.compress(data))) == EXPECTED


@pytest.mark.parametrize("encoding", ["ISO-8859-1", "windows-1252", "macintosh", "GB18030"])
def test_declared_encodings(encoding):
    assert statements(parsed(declaring(encoding).encode(encoding))) == EXPECTED
    assert statements(read(io.StringIO(declaring(encoding)))[0]) == EXPECTED


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (TURTLE.encode("cp1252"), "line 2: byte 0xE8 is not valid UTF-8. Save the file as UTF-8"),
        (declaring("klingon").encode(), "unknown encoding klingon"),
        (declaring("zlib").encode(), "cannot be read as zlib"),
        (TURTLE.encode("utf-16")[:-1], "not valid UTF-16"),
        (gzip.compress(TURTLE.encode())[:-9], "truncated gzip"),
        (b"PK\x03\x04...", "zip file"),
        (b"", "empty"),
        (codecs.BOM_UTF8 + b"# nothing\n", "empty"),
        (turtle(""), "no triples"),
        ("<!DOCTYPE html><html></html>", "web page"),
        ('<?xml version="1.0"?><project xmlns="urn:maven"/>', "neither RDF/XML nor OWL/XML"),
        ('{"graphs": []}', "OBO Graphs"),
        ("version https://git-lfs.github.com/spec/v1\n", "git lfs pull"),
        ("name,age\nAda,36\n", "not an ontology.*Turtle"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_refusals(data, message):
    with pytest.raises(ReadError, match=f"<stream>.*{message}"):
        parsed(data)


def test_a_bad_byte_is_placed_far_into_a_file():
    with pytest.raises(ReadError, match="line 500001: byte 0xFF"):
        decode("terms", "é\n".encode() * 500_000 + b"\xff")


@pytest.mark.parametrize("format", FORMATS)
def test_the_content_tells_the_format(format, tmp_path):
    path = tmp_path / "crème brûlée.owl"
    path.write_text("".join(render(parsed(TURTLE), format)), encoding="utf-8")
    [document] = read(path)
    assert statements(document) >= EXPECTED
    assert document.name == document.path == str(path)


def test_a_named_format_overrules_the_content():
    with pytest.raises(ReadError, match="bad XML"):
        parsed(TURTLE, format="rdfxml")
    with pytest.raises(ReadError, match="unknown format"):
        parsed(TURTLE, format="csv")


def test_paths_that_cannot_be_read(tmp_path):
    with pytest.raises(ReadError, match=r"gone\.owl: no such file"):
        read(tmp_path / "gone.owl")
    with pytest.raises(ReadError, match="cannot read"):
        read(tmp_path)


def test_standard_input_needs_no_heavy_library():
    script = (
        "import sys; from datamod._formats import read\n"
        "print(len(read('-')[0].logical), {'rdflib', 'pyoxigraph', 'urllib.request'} & set(sys.modules))"
    )
    output = subprocess.check_output([sys.executable, "-c", script], input=gzip.compress(XML.encode()), cwd=ROOT)
    assert output.split() == [b"1", b"set()"]
