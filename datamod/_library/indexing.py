"""From an ontology to an index."""

import os
from collections.abc import Iterable

from datamod._base.errors import DatamodError
from datamod._base.output import StrPath
from datamod._extraction.request import Method
from datamod._index.building import build
from datamod._library.ontology import Ontology
from datamod._notions.loading import NotionSpec
from datamod._terms.lookup import one_or_many

USUAL = ("bot", "star", "el-implication", "el-classification", "el-relations")


def index(ontology: Ontology, path: StrPath, notions: NotionSpec | Iterable[NotionSpec] = USUAL) -> None:
    """Store an ontology with its imports in one file, which `load` opens at once and reads only as far as needed.

    The one-off work of the `notions`, and of those that they run inside, is stored too. Others work as from the source.
    """
    if not isinstance(ontology, Ontology):
        raise DatamodError(f"a {type(ontology).__name__} is no ontology. Give the result of datamod.load.")
    if not isinstance(path, str | os.PathLike):
        raise DatamodError(f"a {type(path).__name__} is no path. Name the file to write, such as 'go.dmx'.")
    build(ontology._contents, path, [Method.of(spec) for spec in one_or_many(notions)])
