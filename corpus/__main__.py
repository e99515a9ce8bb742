"""Fetches third-party ontologies into the folder that DATAMOD_CORPUS names, and verifies their SHA-256 hashes.

The exit code is 1 if one of them could not be had in the listed version."""

import argparse
import sys
import tempfile
import tomllib
from pathlib import Path

from corpus.fetch import Fetcher
from corpus.files import VARIABLE, MissingError, folder
from corpus.homes import LISTING, homes


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m corpus", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(homes())} (default: all)")
    parser.add_argument("--keep-other", action="store_true", help="keep a file even if its home has another version")
    parser.add_argument("--homes", type=Path, default=LISTING, metavar="FILE", help="another homes.toml, for mirrors")
    args = parser.parse_args()
    try:
        target, listed = folder(), homes(args.homes)
    except MissingError:
        parser.error(f"set {VARIABLE} to the folder to fill, as in `export {VARIABLE}=~/datamod-corpus`")
    except (OSError, TypeError, AttributeError, tomllib.TOMLDecodeError) as error:
        parser.error(f"{args.homes} is not a list of homes like {LISTING}: {error}")
    if unknown := [name for name in args.names if name not in listed]:
        parser.error(f"unknown: {', '.join(unknown)}. Choose from {', '.join(listed)}")
    names, lacking = args.names or list(listed), []
    with tempfile.TemporaryDirectory() as scratch:
        fetcher = Fetcher(target, Path(scratch), keep_other=args.keep_other)
        for name in names:
            try:
                outcome = fetcher.fetch(name, listed[name])
            except OSError as error:
                parser.error(f"cannot write to {target}: {error}. Set {VARIABLE} to another folder")
            print(f"{name}: {outcome.message}", flush=True)
            if not outcome.verified:
                lacking.append(name)
    print(f"{len(names) - len(lacking)} of {len(names)} verified in {target}")
    return int(bool(lacking))


if __name__ == "__main__":
    sys.exit(main())
