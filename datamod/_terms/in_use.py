"""The terms that an importer uses."""

from collections.abc import Iterator

from datamod._base.errors import counted
from datamod._extraction.importer import Joined
from datamod._extraction.notes import Kind, Note
from datamod._terms.lookup import indexes_of


def idle_terms(joined: Joined) -> Iterator[Note]:
    """Editors leave declarations behind when they remove axioms, so a declaration alone makes no seed."""
    importer, source = joined.importer, joined.source
    declared = {name for document in importer.documents for name in document.metadata.declared()}
    idle = sorted(n[1] for n in declared.difference(importer.used) if n[0] == "Class" and n[1] in source.entities)
    if idle := sorted(set(idle).difference(indexes_of(source)[1].among(idle))):
        them, shown = "it" if len(idle) == 1 else "them", indexes_of(source)[0].shown(idle[0])
        yield Note(
            Kind.IMPORTER,
            f"{importer.name} declares {counted(len(idle), 'term')} of the source but has {them} in no logical axiom, "
            f"such as {shown}. To import the superclasses of such a term too, name it with -t.",
        )


def obsolete_in_use(joined: Joined) -> Iterator[Note]:
    """Of the terms in the importer's logical axioms that the source has retired, unless the importer has too."""
    source, (lexicon, obsolescence) = joined.source, indexes_of(joined.source)
    iris = sorted({name[1] for name in joined.importer.used})
    retired = obsolescence.among([iri for iri in iris if iri in source.entities])
    own = set(indexes_of(joined.importer)[1].among(retired))
    lines = [f"{lexicon.shown(iri)} is obsolete. {obsolescence.advice(iri)}" for iri in retired if iri not in own]
    for iri in iris:
        if iri not in source.entities and (heir := obsolescence.heir(iri)):
            lines.append(f"{lexicon.shown(iri)} is obsolete. It is an alternative id of {lexicon.shown(heir)}.")
    for line in lines:
        yield Note(Kind.OBSOLETE, f"{joined.importer.name} uses a term that {source.name} has retired: {line}")
