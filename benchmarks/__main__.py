"""Runs the benchmarks and prints their rows. The exit code is 1 if a target is missed."""

import argparse
import platform
import shutil
import sys
import tempfile
from pathlib import Path

import corpus
from benchmarks import exact, importing, index, pages, proofs, robot, taxonomy, works
from benchmarks.bench import Bench

WORKS = {
    "importing": importing.importing,
    "go": index.go,
    "syntaxes": works.syntaxes,
    "large": taxonomy.large,
    "large-index": taxonomy.large_index,
    "proofs": proofs.proofs,
    "subset": robot.subset,
    "exact": exact.exact,
    "locality": works.locality,
    "settings": works.settings,
    "dense": works.dense_settings,
    "explaining": works.explaining,
    "limits": works.limits,
    "jobs": works.jobs,
    "growth": works.growth,
    "atoms": works.atoms,
}
NAMES = ["sizes", *WORKS]


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("works", nargs="*", metavar="WORK", help=f"any of {', '.join(NAMES)} (default: all)")
    parser.add_argument("--folder", type=Path, help="where to keep the inputs between runs (default: nowhere)")
    parser.add_argument("--write", action="store_true", help="put the tables into the manual and the README")
    args = parser.parse_args()
    if unknown := set(args.works) - set(NAMES):
        parser.error(f"unknown work: {', '.join(sorted(unknown))}")
    if not shutil.which("javac"):
        parser.error("the benchmarks need a JDK, version 17 or later")
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}\n")
    missed = False
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(args.folder or Path(scratch))
        for name in args.works or NAMES:
            rows = []
            for cells in importing.sizes(bench) if name == "sizes" else (row.cells for row in WORKS[name](bench)):
                print(pages.line(cells), flush=True)
                rows.append(cells)
                missed |= cells[-1] == "**no**"
            if args.write and name == "sizes":
                pages.write_sizes(*rows)
            elif args.write:
                pages.write_work(name, rows)
    return int(missed)


try:
    sys.exit(main())
except corpus.MissingError as missing:
    sys.exit(f"python -m benchmarks: {missing}")
