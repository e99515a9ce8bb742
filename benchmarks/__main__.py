"""Runs the benchmarks and prints a Markdown table. The exit code is 1 if a target is missed."""

import argparse
import platform
import shutil
import sys
import tempfile
from pathlib import Path

import corpus
from benchmarks import exact, index, proofs, robot, works
from benchmarks.bench import Bench

WORKS = {
    "process": works.whole_process,
    "sizes": proofs.sizes,
    "proofs": proofs.proofs,
    "exact": exact.exact,
    "subset": robot.subset,
    "index": index.index,
    "locality": works.locality,
    "settings": works.settings,
    "dense": works.dense_settings,
    "jobs": works.jobs,
    "growth": works.growth,
    "limits": works.limits,
    "atoms": works.atoms,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("works", nargs="*", metavar="WORK", help=f"any of {', '.join(WORKS)} (default: all)")
    parser.add_argument("--folder", type=Path, help="where to keep the inputs between runs (default: nowhere)")
    args = parser.parse_args()
    if unknown := set(args.works) - WORKS.keys():
        parser.error(f"unknown work: {', '.join(sorted(unknown))}")
    if not shutil.which("javac"):
        parser.error("the benchmarks need a JDK, version 17 or later")
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}\n")
    print("| Work | datamod | Beside | Ratio | Target | Met |\n| --- | --- | --- | --- | --- | --- |", flush=True)
    missed = False
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(args.folder or Path(scratch))
        for name in args.works or WORKS:
            for row in WORKS[name](bench):
                print(row, flush=True)
                missed |= row.met is False
    return int(missed)


try:
    sys.exit(main())
except corpus.MissingError as missing:
    sys.exit(f"python -m benchmarks: {missing}")
