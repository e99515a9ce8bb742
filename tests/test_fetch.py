"""`python -m corpus` against a server on loopback, and the tests' use of what it fetched."""

import gzip
import hashlib
import os
import subprocess
import sys
import threading
import zipfile
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from xml.sax.saxutils import escape

import pytest

import corpus
from corpus.homes import homes
from tests.peer import CORPUS, ROOT, needs_peer

CLINIC = (ROOT / "ontologies" / "clinic.ofn").read_bytes()


def sha(content):
    return hashlib.sha256(content).hexdigest()


class Site:
    """Serves `public`, and fetches from it into `folder`."""

    def __init__(self, root):
        self.root, self.public, self.folder = root, root / "public", root / "new" / "corpus"
        self.public.mkdir()
        self.server = HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=self.public))
        self.listing = ""

    def list(self, name, files, content=CLINIC):
        urls = [f"http://127.0.0.1:{self.server.server_port}/{file}" for file in files]
        self.listing += f'["{name}"]\nsha256 = "{sha(content)}"\nurls = {urls}\n'

    def fetch(self, *arguments, **variables):
        (self.root / "homes.toml").write_text(self.listing)
        command = [sys.executable, "-m", "corpus", "--homes", self.root / "homes.toml", *arguments]
        environment = os.environ | {"DATAMOD_CORPUS": str(self.folder), "no_proxy": "127.0.0.1"} | variables
        done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True, check=False)
        assert "Traceback" not in done.stderr
        return done.returncode, done.stdout + done.stderr

    def stored(self):
        return {path.name: gzip.decompress(path.read_bytes()) for path in self.folder.glob("*")}


@pytest.fixture
def site(tmp_path):
    site = Site(tmp_path)
    thread = threading.Thread(target=site.server.serve_forever, args=[0.01])
    thread.start()
    yield site
    site.server.shutdown()
    site.server.server_close()
    thread.join()


def test_files_are_fetched_once_and_mended_when_damaged(site):
    (site.public / "a").write_bytes(CLINIC)
    (site.public / "b.gz").write_bytes(gzip.compress(CLINIC))
    site.list("a.ofn", ["a"])
    site.list("b.ofn", ["b.gz"])
    assert site.fetch("a.ofn")[0] == 0
    assert site.stored() == {"a.ofn.gz": CLINIC}
    (site.public / "a").unlink()
    (site.folder / "b.ofn.gz").write_bytes(gzip.compress(CLINIC)[:50])
    code, output = site.fetch()
    assert (code, site.stored()) == (0, {"a.ofn.gz": CLINIC, "b.ofn.gz": CLINIC})
    assert "a.ofn: already there" in output


def test_another_version_is_reported_and_kept_only_on_request(site):
    (site.public / "a").write_bytes(b"newer")
    site.list("a.ofn", ["a"])
    code, output = site.fetch()
    assert (code, site.stored()) == (1, {})
    assert f"/a now has another version: its SHA-256 is {sha(b'newer')}, not {sha(CLINIC)}" in output
    assert (site.fetch("--keep-other")[0], site.stored()) == (1, {"a.ofn.gz": b"newer"})


def test_a_failure_leaves_the_other_homes_and_files_to_be_tried(site):
    (site.public / "cut.gz").write_bytes(gzip.compress(CLINIC)[:50])
    (site.public / "newer").write_bytes(b"newer")
    (site.public / "right").write_bytes(CLINIC)
    site.list("a.ofn", ["gone", "cut.gz"])
    site.list("b.ofn", ["gone", "newer", "right"])
    code, output = site.fetch()
    assert (code, site.stored()) == (1, {"b.ofn.gz": CLINIC})
    assert "404" in output and "1 of 2 verified" in output


def test_premises_are_taken_from_the_manifest(site):
    premises = {"a.ofn": "Ontology(<urn:a>)", "b.rdf": "<rdf>&é;</rdf>"}
    (site.root / "list").write_text("".join(f"{sha(text.encode())}  {name}\n" for name, text in premises.items()))
    manifest = f"""<!DOCTYPE r [<!ENTITY test 'http://www.w3.org/2007/OWL/testOntology#'>]><r xmlns:t="&test;">
        <t:fsPremiseOntology>{escape(premises["a.ofn"])}\n</t:fsPremiseOntology>
        <t:fsPremiseOntology>Ontology(unlisted)</t:fsPremiseOntology>
        <t:rdfXmlPremiseOntology>{escape(premises["b.rdf"])}</t:rdfXmlPremiseOntology></r>"""
    site.list("w3c", ["all.rdf"])
    site.listing += 'premises = "list"\n'
    (site.public / "all.rdf").write_text(manifest.replace("urn:a", "urn:b"), encoding="utf-8")
    assert "it lacks 1 of the 2 premises" in site.fetch()[1]
    assert not site.folder.exists()
    (site.public / "all.rdf").write_text(manifest, encoding="utf-8")
    assert site.fetch()[0] == 0
    assert {path.name: path.read_text(encoding="utf-8") for path in (site.folder / "w3c").iterdir()} == premises


def test_a_wheel_comes_through_pip(site):
    with zipfile.ZipFile(site.public / "sample-1-py3-none-any.whl", "w") as wheel:
        wheel.writestr("sample/a.ofn", CLINIC)
        wheel.writestr("sample-1.dist-info/METADATA", "Metadata-Version: 2.1\nName: sample\nVersion: 1\n")
        wheel.writestr("sample-1.dist-info/WHEEL", "Wheel-Version: 1.0\nTag: py3-none-any\n")
    for name, version in (("a.ofn", 1), ("b.ofn", 2)):
        site.listing += f'["{name}"]\nsha256 = "{sha(CLINIC)}"\nwheel = "sample=={version}"\nmember = "sample/a.ofn"\n'
    code, output = site.fetch(PIP_NO_INDEX="1", PIP_FIND_LINKS=str(site.public))
    assert (code, site.stored()) == (1, {"a.ofn.gz": CLINIC})
    assert "pip could not download sample==2" in output


def test_bad_usage(site):
    (site.public / "a").write_bytes(CLINIC)
    site.list("a.ofn", ["a"])
    assert "set DATAMOD_CORPUS" in site.fetch(DATAMOD_CORPUS="")[1]
    assert "unknown: b.ofn" in site.fetch("b.ofn")[1]
    assert "cannot write to" in site.fetch(DATAMOD_CORPUS=str(site.public / "a"))[1]
    site.listing += "colour = 1\n"
    assert "is not a list of homes" in site.fetch()[1]


@pytest.mark.parametrize("name", [name for name, home in homes().items() if home.sha256])
def test_the_corpus_has_the_listed_hashes(name):
    assert sha(gzip.decompress((CORPUS / f"{name}.gz").read_bytes())) == homes()[name].sha256


def test_tests_skip_file_by_file_unless_that_is_forbidden(tmp_path):
    (tmp_path / "cl.obo.gz").write_bytes(gzip.compress(CLINIC))
    (tmp_path / "test_it.py").write_text(
        "from tests.peer import *\n"
        "def test_there(tmp_path): assert unpacked('cl.obo', tmp_path).exists()\n"
        "def test_absent(): CORPUS / 'go.obo.gz'\n"
        "@needs_corpus\n"
        "def test_not_computed(): table('atoms.tsv')\n"
    )

    def run(folder, *flags):
        command = [sys.executable, "-m", "pytest", "-p", "tests.conftest", "-rs", *flags, tmp_path]
        variables = {"DATAMOD_CORPUS": str(folder), "CI": "true", "PYTEST_ADDOPTS": ""}
        variables["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
        return subprocess.run(command, cwd=ROOT, env=os.environ | variables, capture_output=True, text=True).stdout

    assert "1 passed, 2 skipped" in (output := run(tmp_path))
    assert "`python -m corpus go.obo` fetches it" in output
    assert "3 skipped" in run("")
    assert "2 failed, 1 error" in run("", "--no-skips")


@needs_peer
@pytest.mark.slow
def test_the_peer_computes_what_a_fetched_folder_lacks(tmp_path, monkeypatch):
    monkeypatch.setenv("DATAMOD_CORPUS", str(tmp_path))
    (tmp_path / "primer.ofn.gz").write_bytes(gzip.compress(CLINIC))
    assert corpus.expected("counts.tsv").read_text() == "file\tlogical_axioms\nprimer.ofn\t97\n"
    header, *rows = corpus.expected("primer.sizes.tsv").read_text().splitlines()
    assert (header, len(rows)) == ("bot\ttop\tstar", 40)
    assert all(0 <= int(star) <= min(int(bot), int(top)) <= 97 for bot, top, star in map(str.split, rows))
