"""Asking HermiT, in one batch, which modules lose a subsumption."""

import re

from tests.peer import peer
from tests.shorthand import document


class Judge:
    def __init__(self, folder):
        self.folder = folder
        self.jobs = []
        self._files = {}

    def file(self, text, suffix):
        if text not in self._files:
            self._files[text] = self.folder / f"{len(self._files)}.{suffix}"
            self._files[text].write_text(text, encoding="utf-8")
        return self._files[text]

    def ask(self, tag, source, seeds, module, any_superclass=False, *, roles=False):
        """The source is some axioms, or the path of the file that the module was extracted from."""
        kinds = ("Class", "ObjectProperty") if roles else ("Class",)
        terms = self.file("".join(f"{seed.iri}\n" for seed in sorted(seeds) if seed.kind in kinds) + "\n", "txt")
        whole = source if hasattr(source, "suffix") else self.file(document(source), "ofn")
        # The answer names only the module's file, so each job has its own.
        part = self.folder / f"module{len(self.jobs)}.ofn"
        if hasattr(source, "suffix"):
            module.save(part)
        else:
            part.write_text(document(module), encoding="utf-8")
        self.jobs.append((tag, "\t".join(map(str, [whole, terms, part, *["any"] * any_superclass]))))

    def losers(self):
        """The tags of the modules that lose something, each with the first loss."""
        listing = self.folder / "jobs.tsv"
        listing.write_text("".join(f"{line}\n" for _, line in self.jobs))
        output = peer("preserves", listing, check=False)
        assert f" of {len(self.jobs)} modules lose" in output, output[-2000:]
        return {self.jobs[int(n)][0]: loss for n, loss in re.findall(r"module(\d+)\.ofn loses (.*)", output)}
