"""An index as a file: writing it, its sources, and whatever may be wrong with it."""

import gzip
import io
import os
import shutil
import sqlite3
import warnings
from contextlib import closing

import pytest

import datamod
from datamod import DatamodWarning, ReadError, WriteError
from datamod._extraction import origins
from datamod._index.pages import Pages, PageWriter
from tests.index.support import CLINIC, everything, with_directory

pytestmark = pytest.mark.filterwarnings("error::datamod.DatamodWarning")


def lion(source, **options):
    return list(datamod.load(source, **options).extract("lion", "bot"))


def test_it_is_told_by_its_content(zoo):
    data, expected = zoo.with_suffix(".dmx").read_bytes(), lion(zoo)
    for name, content in (("misnamed.owl", data), ("packed", gzip.compress(data))):
        (zoo.parent / name).write_bytes(content)
        assert lion(zoo.parent / name) == lion(io.BytesIO(content)) == expected
    assert lion(shutil.copy(zoo, zoo.parent / "source.dmx")) == expected


def test_the_sources_can_go(zoo):
    expected = everything(datamod.load(zoo))
    zoo.unlink()
    (zoo.parent / "life.ofn").unlink()
    assert everything(datamod.load(zoo.with_suffix(".dmx"))) == expected


def test_a_read_only_folder_gains_no_file(zoo):
    before = sorted(zoo.parent.iterdir())
    zoo.with_suffix(".dmx").chmod(0o444)
    zoo.parent.chmod(0o555)
    try:
        stored = datamod.load(zoo.with_suffix(".dmx"))
        assert list(stored.extract("lion", "bot")) == lion(zoo)
        assert sorted(zoo.parent.iterdir()) == before
    finally:
        zoo.parent.chmod(0o755)


class TestSources:
    @pytest.mark.parametrize("name", ["zoo.ofn", "life.ofn"])
    @pytest.mark.parametrize("new", ["Prefix(obx", "Prefix( obo"], ids=["same size", "other size"])
    def test_a_change(self, zoo, name, new):
        expected, path = lion(zoo), zoo.parent / name
        path.write_text(path.read_text(encoding="utf-8").replace("Prefix(obo", new), encoding="utf-8")
        os.utime(path, (1, 1))
        with pytest.warns(DatamodWarning, match=f"{name} has changed since .*zoo.dmx was built"):
            assert lion(zoo.with_suffix(".dmx")) == expected

    def test_a_new_time_alone_is_no_change(self, zoo):
        os.utime(zoo, (1, 1))
        assert lion(zoo.with_suffix(".dmx"))

    def test_an_untouched_source_is_not_read(self, zoo, monkeypatch):
        monkeypatch.delattr(origins, "_hash")
        assert lion(zoo.with_suffix(".dmx"))

    @pytest.mark.parametrize("with_source", [True, False])
    def test_after_a_move(self, zoo, tmp_path_factory, with_source):
        folder = tmp_path_factory.mktemp("moved")
        shutil.move(zoo.with_suffix(".dmx"), folder)
        (folder / "zoo.ofn" if with_source else zoo).write_text("Ontology()")
        with pytest.warns(DatamodWarning, match="zoo.ofn has changed"):
            datamod.load(folder / "zoo.dmx")

    def test_a_change_between_loading_and_indexing(self, zoo):
        loaded = datamod.load(zoo)
        zoo.write_text("Ontology()")
        datamod.index(loaded, zoo.with_suffix(".dmx"), ())
        with pytest.warns(DatamodWarning, match="zoo.ofn has changed"):
            datamod.load(zoo.with_suffix(".dmx"))


def test_an_index_without_its_imports_says_so(zoo):
    path = zoo.with_suffix(".dmx")
    datamod.index(datamod.load(zoo, imports="exclude"), path, "bot")
    assert lion(path, imports="exclude") == lion(zoo, imports="exclude")
    with pytest.warns(DatamodWarning, match="without the import <http://example.org/life>"):
        datamod.load(path)
    with pytest.raises(ReadError, match="unknown way to treat imports"):
        datamod.load(path, imports="all")


def test_prefixes_are_stored_and_added(zoo):
    path = zoo.with_suffix(".dmx")
    datamod.index(datamod.load(zoo, prefixes={"old": "http://example.org/Zoo#"}), path, ())
    module = datamod.load(path, prefixes={"new": "http://example.org/Zoo#"}).extract(["old:Cat", "new:Fish"])
    assert len(module.seeds) == 2


class TestWriting:
    def test_a_failure_leaves_the_old_file(self, zoo, monkeypatch):
        def finish(self, directory):
            yield b"half"
            raise OSError(28, "No space left on device")

        before = {path: path.read_bytes() for path in zoo.parent.iterdir()}
        monkeypatch.setattr(PageWriter, "finish", finish)
        with pytest.raises(WriteError, match="No space left"):
            datamod.index(datamod.load(CLINIC), zoo.with_suffix(".dmx"), ())
        assert {path: path.read_bytes() for path in zoo.parent.iterdir()} == before

    def test_a_reader_keeps_the_index_that_it_opened(self, zoo):
        stored = datamod.load(zoo.with_suffix(".dmx"))
        datamod.index(datamod.load(CLINIC), zoo.with_suffix(".dmx"), ())
        assert list(stored.extract("lion", "bot")) == lion(zoo)

    @pytest.mark.parametrize(
        ("flags", "words"),
        [
            ([], "Name one with -o"),
            (["-o", "zoo.ofn"], "replace its own source"),
            (["-o", "life.ofn"], "replace its own source"),
            (["-o", "no/x.dmx"], "folder does not exist"),
            (["-o", "x.dmx", "-m", "bot,stra"], "Did you mean star"),
        ],
    )
    def test_refusals(self, cli, zoo, monkeypatch, flags, words):
        monkeypatch.chdir(zoo.parent)
        before = {path: path.read_bytes() for path in zoo.parent.iterdir()}
        code, _, said = cli("index", zoo, *flags)
        assert (code, words in said) == (2, True)
        assert {path: path.read_bytes() for path in zoo.parent.iterdir()} == before

    def test_a_path_is_no_ontology(self, zoo):
        with pytest.raises(datamod.DatamodError, match=r"result of datamod\.load"):
            datamod.index(str(zoo), "x.dmx")


class TestDamage:
    @pytest.mark.parametrize("size", [0, 1, 5, 11, 30, 44, 100, -1000, -1])
    def test_truncated(self, cli, zoo, size):
        path = zoo.with_suffix(".dmx")
        path.write_bytes(path.read_bytes()[:size])
        code, out, said = cli("extract", path, "-t", "lion")
        assert (code, out) == (2, "")
        assert said.startswith(f"datamod: error: {path}: this index is truncated")

    def test_every_byte_is_covered(self, tmp_path):
        datamod.index(datamod.load(io.StringIO("Ontology(SubClassOf(<urn:a> <urn:b>))")), tmp_path / "x.dmx", "bot")
        data = (tmp_path / "x.dmx").read_bytes()
        for position in range(len(data)):
            damaged = bytearray(data)
            damaged[position] ^= 1 << position % 8
            with pytest.raises(ReadError, match="this index"):
                pages = Pages("x.dmx", bytes(damaged))
                list(map(pages.page, range(pages.count)))

    def test_a_flipped_byte_gives_an_error_or_does_not_matter(self, zoo):
        data, expected = zoo.with_suffix(".dmx").read_bytes(), lion(zoo)
        outcomes = set()
        for position in [*range(60), *range(60, len(data), 37)]:
            damaged = bytearray(data)
            damaged[position] ^= 0xFF
            try:
                outcomes.add(lion(io.BytesIO(damaged)) == expected)
            except ReadError as error:
                outcomes.add("this index" in str(error) and "refused")
        assert outcomes == {True, "refused"}

    def test_another_index_copied_over_an_open_one(self, zoo, clinic_index):
        stored = datamod.load(zoo.with_suffix(".dmx"))
        shutil.copyfile(clinic_index, zoo.with_suffix(".dmx"))
        with pytest.raises(ReadError, match="damaged"):
            stored.extract("lion", "bot")

    def test_newer(self, zoo):
        data = bytearray(zoo.with_suffix(".dmx").read_bytes())
        data[8] = 2
        with pytest.raises(ReadError, match=r"format version 2.*Install a newer datamod"):
            datamod.load(io.BytesIO(data))

    def test_foreign(self, tmp_path):
        with closing(sqlite3.connect(tmp_path / "x.dmx")) as database:
            database.execute("create table axioms (text)")
        with pytest.raises(ReadError, match=r"x\.dmx: this is not a datamod index"):
            datamod.load(tmp_path / "x.dmx")

    @pytest.mark.parametrize("directory", [[], {}, {"documents": []}, {"documents": [{}]}])
    def test_a_directory_of_something_else(self, zoo, directory):
        with_directory(zoo.with_suffix(".dmx"), lambda _: directory)
        with pytest.raises(ReadError, match="damaged"):
            datamod.load(zoo.with_suffix(".dmx"))


def test_the_derived_parts_of_another_release_are_ignored(cli, zoo):
    path = zoo.with_suffix(".dmx")
    with_directory(path, lambda directory: directory | {"derived": {"layout 0": "anything"}, "more": 1})
    with pytest.warns(DatamodWarning, match="only the ontology in it is used"):
        assert lion(path) == lion(zoo)
    with warnings.catch_warnings(action="ignore"):
        assert cli("index", path, "-o", path, "-m", "bot").code == 0
    assert lion(path) == lion(zoo)


def test_an_index_is_closed_before_it_replaces_itself(zoo, monkeypatch):
    """Windows refuses to replace a file that is open."""
    path = zoo.with_suffix(".dmx")
    datamod.index(datamod.load(zoo), path, "bot")
    opened, replace = set(), os.replace
    monkeypatch.setattr(
        os, "open", lambda *a, real=os.open, **k: (found := real(*a, **k), opened.add((a[0], found)))[0]
    )
    monkeypatch.setattr(os, "close", lambda d, real=os.close: (opened.difference_update([(str(path), d)]), real(d))[1])
    refused = []
    monkeypatch.setattr(os, "replace", lambda *a: (refused.append(str(path) in dict(opened)), replace(*a))[1])
    with datamod.load(path) as stored:
        assert str(path) in dict(opened)
        datamod.index(stored, path, "star")
        assert refused == [False] and len(stored.extract("Lion", "bot")) > 0


def test_a_closed_index_says_so(zoo):
    datamod.index(datamod.load(zoo), path := zoo.with_suffix(".dmx"), "bot")
    with datamod.load(path) as stored:
        pass
    with pytest.raises(ReadError, match="has been closed"):
        stored.extract("Lion", "bot")
