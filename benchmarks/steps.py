"""One library call in a process of its own. Prints the ontology's size, the call's seconds and its result's size."""

import gc
import os
import sys
import time
from pathlib import Path

import datamod


def main(step: str, path: str, output: str = "") -> None:
    gc.disable()  # as the command line does
    start = time.perf_counter()
    ontology = datamod.load(path)
    size = len(ontology)
    if step != "load":
        start = time.perf_counter()
    if step == "extract":
        size = len(ontology.extract(["X:0000100", "X:0020000"], "star"))
    elif step == "decompose":
        size = len(datamod.decompose(ontology, "bot").atoms)
    elif step == "primitive":
        axioms = [axiom for axiom in ontology if axiom.kind == "SubClassOf" and axiom[1].kind == "Class"]
        Path(output).write_text("Ontology(\n" + "".join(f"{axiom}\n" for axiom in axioms) + ")\n", encoding="utf-8")
    print(len(ontology), time.perf_counter() - start, size, flush=True)
    os._exit(0)  # nor does the command line free its objects one by one


main(*sys.argv[1:])
