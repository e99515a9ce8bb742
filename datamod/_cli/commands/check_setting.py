from argparse import ArgumentParser, Namespace

import datamod
from datamod._analyses.setting_check import check_lines
from datamod._cli import options
from datamod._cli.terminal import say
from datamod._notions.guarantees import GUARANTEES

EXAMPLE = """
datamod check-setting mine.lp -o counterexample
datamod check-setting implication --guarantee fact
"""


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("setting", metavar="FILE.lp", help="a setting or any other notion; a built-in one by its name")
    parser.add_argument("--guarantee", metavar="G", help=f"{', '.join(GUARANTEES)} (default: what the file claims)")
    parser.add_argument("--within", metavar="NOTION", help="the module to work inside, or none (default: the file's)")
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="for the random ontologies (default: 0)")
    parser.add_argument("-n", "--tries", type=int, default=200, metavar="N", help="how many to try (default: 200)")
    parser.add_argument("-o", "--output", dest="folder", metavar="FOLDER", help="where to save a counterexample")


def run(args: Namespace) -> int:
    check = datamod.check_setting(args.setting, args.guarantee, seed=args.seed, tries=args.tries, within=args.within)
    options.emit(args, (f"{line}\n" for line in check_lines(check)))
    if check.counterexample and args.folder:
        check.counterexample.save(args.folder)
        say(f"Saved in {args.folder}.")
    return int(not check)
