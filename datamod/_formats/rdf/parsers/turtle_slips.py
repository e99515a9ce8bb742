"""Mending the slips in Turtle that the OWL API overlooks. Every line stays where it was."""

import re

from datamod._owl.vocabulary import OWL, STANDARD_PREFIXES

ODD_LANGUAGE = "urn:x-datamod:language:"
"""With a tag such as `en_US` after it, a datatype that carries that tag through the parser."""

_W3 = "http://www.w3.org/"
# Those of RDFa's initial context, which the OWL API presumes, and its own stand-in for the empty prefix.
_PRESUMED = STANDARD_PREFIXES | {
    "": "http://www.semanticweb.org/owl/owlapi/turtle#",
    "cc": "http://creativecommons.org/ns#",
    "dc": "http://purl.org/dc/terms/",
    "dc11": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "gr": "http://purl.org/goodrelations/v1#",
    "qb": "http://purl.org/linked-data/cube#",
    "schema": "http://schema.org/",
    "sioc": "http://rdfs.org/sioc/ns#",
    "void": "http://rdfs.org/ns/void#",
    "skos": _W3 + "2004/02/skos/core#",
    "skosxl": _W3 + "2008/05/skos-xl#",
    "time": _W3 + "2006/time#",
    "vcard": _W3 + "2006/vcard/ns#",
    **{name: f"{_W3}ns/{name}#" for name in ("csvw", "dcat", "ldp", "oa", "org", "prov", "rdfa")},
    **{name: f"{_W3}ns/{name}/" for name in ("sosa", "ssn")},
}
_WORD = r"""(?:[^\s<>"'\#()\[\]{},;.^@=\\]|\\.|\.++(?=[^\s<>"'\#()\[\]{},;^@=]))+"""
_TOKEN = re.compile(
    rf"""\#[^\r\n]*
      | (?P<iri><[^<>\r\n]*>)
      | (?P<string>\"\"\"(?:[^"\\]++|\\.|"(?!""))*\"\"\"|'''(?:[^'\\]++|\\.|'(?!''))*'''
                  |"(?:[^"\\]++|\\.)*"|'(?:[^'\\]++|\\.)*')
        (?:@(?P<language>[\w-]+)(?P<datatype>\^\^(?:<[^<>\r\n]*>|{_WORD}))?)?
      | (?P<unclosed>["'].*)
      | (?P<word>[+-]?[0-9]*\.[0-9]+|@?{_WORD})
      | (?P<mark>\[\s*\]|=>?|\S)""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(r"""(\\(?:[tbnrf"'\\]|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}))|\\""")


class Mended:
    def __init__(self, text: str) -> None:
        self.slips: dict[str, int] = {}
        """What was wrong and how it is read, with the line where it first was."""
        self.has_braces = False
        self._source = text
        self._edits: list[tuple[int, int, str]] = []
        self._declared: set[str] = set()
        self._presumed: list[str] = []
        self._scan()
        pieces, done = [f"@prefix {prefix}: <{_PRESUMED[prefix]}> . " for prefix in self._presumed], 0
        for start, end, new in sorted(self._edits):
            pieces += [text[done:start], new]
            done = end
        self.text = "".join([*pieces, text[done:]])

    def _slip(self, token: re.Match[str], problem: str) -> None:
        if problem not in self.slips:
            self.slips[problem] = self._source.count("\n", 0, token.start()) + 1

    def _replace(self, token: re.Match[str], new: str, problem: str) -> None:
        self._edits.append((*token.span(), new + "\n" * (token[0].count("\n") - new.count("\n"))))
        self._slip(token, problem)

    def _scan(self) -> None:
        previous, since_end, depth, keyword = None, 0, 0, ""
        for token in _TOKEN.finditer(self._source):
            if not token.lastgroup:
                continue
            before = previous[0] if previous else ""
            if token["string"]:
                self._literal(token)
            elif token["word"] and ":" in token[0]:
                self._prefix(token, is_declaration=before.lower() in ("@prefix", "prefix"))
            elif token[0] == "=":
                self._replace(token, f" <{OWL}sameAs> ", "= is not Turtle, and is read as owl:sameAs")
            elif token[0] == "{":
                self.has_braces = True
            elif token[0] == "[":
                depth += 1
            elif token[0] == "]":
                depth -= 1
                if previous and before == ".":
                    self._replace(previous, " ", "the '.' before ']' is skipped")
            elif token[0] == "." and not depth:
                if previous and since_end == 1 and not previous["string"] and (before[0] in "<[" or ":" in before):
                    self._replace(previous, "", "a subject with nothing said about it is skipped")
                    self._edits.append((*token.span(), ""))
                since_end = -1
            elif token["iri"] and before.lower().endswith((":", "base")) and keyword in ("prefix", "base"):
                since_end = -1  # these two directives have no dot
            if not since_end:
                keyword = token[0].lower()
            previous, since_end = token, since_end + 1
        is_open = previous and previous[0] not in ";,}" and not previous["unclosed"] and since_end >= 3 and not depth
        if previous and is_open and self._source.endswith("\n"):
            self._edits.append((previous.end(), previous.end(), " ."))
            self._slip(previous, "the last statement lacks its '.', and is read, though the file may be truncated")

    def _prefix(self, token: re.Match[str], is_declaration: bool) -> None:
        prefix = token[0].partition(":")[0]
        if not is_declaration and prefix not in self._declared and prefix in _PRESUMED:
            self._presumed.append(prefix)
            self._slip(token, f"the prefix {prefix}: is not declared, and is read as <{_PRESUMED[prefix]}>")
        self._declared.add(prefix)

    def _literal(self, token: re.Match[str]) -> None:
        string, language = token["string"], token["language"]
        text = _ESCAPE.sub(lambda escape: escape[1] or "\\\\", string)
        tag = f"^^<{ODD_LANGUAGE}{language}>" if language and "_" in language else f"@{language}" if language else ""
        if text != string:
            self._replace(token, text + tag, "a backslash that starts no escape is read as itself")
        elif token["datatype"]:
            self._replace(token, text + tag, "the datatype of a literal with a language is skipped")
        elif tag.startswith("^"):
            self._replace(token, text + tag, "a language tag has '_' for '-', and is read as it is")
