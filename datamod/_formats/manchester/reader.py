"""Reading a document in Manchester syntax. It has no axioms until its imports have said what its names are."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from datamod._base.errors import counted, warn
from datamod._base.progress import stage
from datamod._formats.assembly import Assembler, DocumentParts
from datamod._formats.manchester.building import NOUNS, Builder
from datamod._formats.manchester.frames import FrameParser
from datamod._formats.manchester.kinds import Kinds
from datamod._formats.manchester.trees import Fault, Tree
from datamod._formats.source import Source
from datamod._owl.document import Document
from datamod._owl.model import Node


class ManchesterDraft:
    def __init__(self, source: Source) -> None:
        self._text = text = source.text_in_lf
        self._assembler = Assembler()
        self._contents = DocumentParts(source.name, source.path)
        self.document = self._contents.document
        with self._locating(), stage("parsing Manchester syntax", len(text)) as progress:
            parser = FrameParser(text, self.document, self._assembler)
            parser.parse(progress)
        if parser.cut_names:
            line = text.count("\n", 0, parser.cut_names[0]) + 1
            warn(
                f"{source.name}, line {line}: a '#' directly after a name starts a comment, so the rest of the line is "
                f"skipped ({counted(len(parser.cut_names), 'line')} in all). If it belongs to the name, write <IRI>."
            )
        self._axioms, self._metadata = parser.axioms, parser.metadata
        self._declared = [axiom.entity for axiom in parser.metadata if axiom.kind == "Declaration"]

    @contextmanager
    def _locating(self) -> Iterator[None]:
        try:
            yield
        except Fault as fault:
            raise fault.located(self.document.name, self._text[: fault.at]) from None

    def names(self) -> Iterable[Node]:
        with self._locating():
            return [*self._declared, *Kinds(self._axioms, self._declared, len(self._text)).inferred()]

    def finish(self, imported: Iterable[Node]) -> Document:
        def entity(kind: str, name: Tree) -> Node:
            if rival := kinds.rival(kind, name.value):
                raise Fault(
                    name.at,
                    f"<{name.value}> is {NOUNS[rival]}, but stands where {NOUNS[kind]} should. "
                    "Correct this axiom, or the name's frame",
                )
            return self._assembler.named(kind, name.value)

        with self._locating():
            kinds = Kinds(self._axioms, [*self._declared, *imported], len(self._text))
            # A symmetric axiom is written in the frames of both its operands.
            axioms = dict.fromkeys(map(Builder(entity).axiom, self._axioms))
        for axiom in (*self._metadata, *axioms):
            self._contents.add(axiom)
        self._assembler.warn_of_misspellings(self.document.name)
        return self._contents.finished()
