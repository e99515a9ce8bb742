"""The mistakes in a user's file that clingo would let pass in silence, leaving a wrong module."""

from collections.abc import Collection

from datamod._base.errors import NotionError, did_you_mean
from datamod._compilers import consequences
from datamod._notions.encoding import Encoding
from datamod._notions.signature import SEED_PREDICATES
from datamod._rules.syntax import Program, is_simple

SETTING_INPUTS = {
    *("seed_class/1", "seed_role/1", "seed_sub/1", "seed_super/1", "class/1", "role/1", "data_role/1"),
    *("existential/1", "individual/1", "own/2", "own2/2", "holds/2", "holds/3"),
}
SETTING_OUTPUTS = {"theta/2", "start/2", "start/3", "relevant/2", "relevant/3"}


def check(program: Program, encoding: Encoding, inputs: Collection[str], outputs: Collection[str]) -> None:
    """Check a file's rules, as part of a program that reads the inputs and defines some of the outputs."""
    defined, used = program.defined, program.used
    own = encoding.program.rules
    for rule in own:
        head = rule.head.predicate
        if head in inputs:
            raise NotionError(f"{rule.place}: {head} is given, and cannot be defined. Choose another name for it.")
        # A file need not use all that an included one offers.
        if head not in used and head not in outputs and rule.place.rpartition(":")[0] == encoding.file:
            hint = did_you_mean(head, {*outputs, *(used - defined)}) or " Use it in a rule, or remove it."
            raise NotionError(f"{rule.place}: {head} is defined but has no effect.{hint}")
    for rule in own:
        for premise in rule.premises:
            if premise not in defined and premise not in inputs and premise not in outputs:
                hint = did_you_mean(premise, {*inputs, *defined}) or f" Given are {', '.join(sorted(inputs))}."
                raise NotionError(f"{rule.place}: unknown predicate {premise}: it is neither given nor defined.{hint}")
    check_recursion(program)


def check_recursion(program: Program) -> None:
    stratum = program.levels()
    # Unfolding ends unless a view leads back to itself through views alone.
    among_views = program.defining(program.views).levels()
    for rule in program.rules:
        level = stratum[rule.head.predicate]
        if any(stratum.get(premise) == level for premise in rule.nonmonotone):
            raise NotionError(
                f"{rule.place}: {rule.head.predicate} depends on itself through `not` or an aggregate, so there may be "
                "no single module. Define it without that cycle."
            )
        is_recursive = any(stratum.get(premise) == level for premise in rule.premises)
        view = among_views.get(rule.head.predicate)
        is_recursive_view = view is not None and any(among_views.get(premise) == view for premise in rule.premises)
        if is_recursive_view or (is_recursive and not all(map(is_simple, rule.terms))):
            raise NotionError(
                f"{rule.place}: a recursive rule cannot define a view, or use functions or arithmetic, since it might "
                "never finish. Use plain variables and constants."
            )


def check_setting(encoding: Encoding) -> None:
    program = encoding.program
    check(program, encoding, SETTING_INPUTS, SETTING_OUTPUTS)
    late = program.depending_on(["holds/2", "holds/3"])
    for rule in program.rules:
        if rule.head.name in ("theta", "start") and late.intersection(rule.premises):
            raise NotionError(
                f"{rule.place}: {rule.head.name} depends on holds, which is computed from it. "
                "Use holds only in rules for relevant."
            )
    if not program.defined & SETTING_OUTPUTS:
        raise NotionError(
            f"{encoding.file}: it defines no notion. Write rules for goal; or for theta, start and relevant; or for "
            "module/1."
        )


def check_goals(program: Program, encoding: Encoding, outputs: Collection[str]) -> None:
    requests = {ask.request.partition("(")[0] for ask in encoding.demands}
    inputs = {*consequences.PREDICATES, *SEED_PREDICATES}
    check(program, encoding, inputs, {*outputs, *(name for name in program.used if name.split("/")[0] in requests)})
    for predicate in encoding.listed("untraced"):
        if predicate not in program.defined or predicate in outputs:
            hint = did_you_mean(predicate, program.defined.difference(outputs))
            raise NotionError(
                f"{encoding.places['untraced']}: {predicate} cannot be untraced.{hint} Name predicates that the file "
                "defines, other than goal, as in context/1."
            )
