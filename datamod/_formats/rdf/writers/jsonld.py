"""Writing JSON-LD as an array of flat nodes with full IRIs.

The OWL API takes any JSON object for RDF/JSON and fails, so there can be no `@context` around the whole. The first node
has one, only to carry the prefixes.
"""

import json
from collections import defaultdict
from collections.abc import Iterator

from datamod._formats.rdf.vocabulary import TYPE
from datamod._formats.rdf.writers.description import Flat, flatten
from datamod._formats.rdf.writers.inventory import Inventory
from datamod._formats.rdf.writers.translate import describe
from datamod._owl.document import Document
from datamod._owl.vocabulary import STRING


def render(document: Document) -> Iterator[str]:
    inventory = Inventory(document)
    # A prefix must end in a delimiter, and would capture the IRIs whose scheme is its name.
    schemes = {iri.partition(":")[0] for iri in (*inventory.iris, *inventory.prefixes.values())}
    context = {
        prefix: namespace
        for prefix, namespace in inventory.prefixes.items()
        if prefix and prefix not in schemes and namespace[-1] in ":/?#[]@"
    }
    encode = json.JSONEncoder(ensure_ascii=False).encode
    separator, extra = "[\n", {"@context": context}
    for subject, pairs in flatten(describe(inventory)):
        members: defaultdict[str, list[object]] = defaultdict(list)
        for predicate, value in pairs:
            if predicate == TYPE and isinstance(value, str):
                members["@type"].append(value)
            else:
                members[predicate].append(_term(value))
        yield separator + encode({**extra, "@id": subject, **members})
        separator, extra = ",\n", {}
    yield "\n]\n"


def _term(value: Flat) -> dict[str, str]:
    if isinstance(value, str):
        return {"@id": value}
    _, text, datatype, language = value
    if language:
        return {"@value": text, "@language": language}
    return {"@value": text} if datatype == STRING else {"@value": text, "@type": datatype}
