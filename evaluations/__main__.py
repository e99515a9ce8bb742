"""Runs an evaluation on the corpus, and prints its figures as Markdown, beside a paper's where it repeats one."""

import argparse
import warnings

import corpus
import datamod
from evaluations import atomic_decomposition, datalog_modules, exact_modules, locality, reachability
from evaluations.study import Options

EVALUATIONS = {
    "datalog-modules": datalog_modules.tables,
    "locality": locality.tables,
    "reachability": reachability.tables,
    "atomic-decomposition": atomic_decomposition.tables,
    "exact-modules": exact_modules.tables,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m evaluations", description=__doc__)
    parser.add_argument("name", choices=EVALUATIONS)
    parser.add_argument("-n", type=int, help="the size of every sample (default: as in docs/reference/evaluations.md)")
    parser.add_argument("--seed", type=int, default=0, help="of the samples (default: 0)")
    args = parser.parse_args()
    if args.n is not None and args.n < 1:
        parser.error("-n must be at least 1")
    # They would say, for every signature, that a baseline has no guarantee or that reachability assumes EL.
    warnings.simplefilter("ignore", datamod.DatamodWarning)
    try:
        for table in EVALUATIONS[args.name](Options(args.n, args.seed)):
            print(table, flush=True)
    except (corpus.MissingError, datamod.DatamodError) as error:
        parser.exit(2, f"{parser.prog} {args.name}: {error}\n")


if __name__ == "__main__":
    main()
