"""Seeded random notions, as users might write them and worse. Helpers are `$0`, `$1`, … until they are given names."""

import re
from random import Random

PLAIN_NAMES = [f"helper{number}" for number in range(6)]
INNER_NAMES = [
    *("_join1", "_step1", "_step2", "_needed_goal", "_constant", "_present0", "_in0", "_out0", "_maybe_seed"),
    *(
        "_enabled",
        "_touched",
        "_overflow",
        "_given",
        "_implied",
        "from_axiom",
        "__join1",
        "maybe_seed",
        "enabled_",
        "newest",
        "answer",
        "absent0",
        "p'",
    ),
]
MACHINERY_NAMES = ["has", "link", "needed", "_setting_has", "setting_link", "merged", "constant", "step"]
VARIABLES = ["A", "B", "X", "X0", "B_1", "B_2", "V0", "V1", "Any0", "_Any0", "Term0", "_Term0", "'Y", "Ax", "R"]
CONSTANTS = [
    '"heart"',
    '"heart valve"',
    '"a\\"b"',
    '"a\\\\"',
    '"a\\nb"',
    '"%* no"',
    '"é"',
    "all",
    "none",
    "z",
    "-1",
    "2",
]

# Each letter is the sort of an argument: a class or expression, a role, an axiom, a constant of the ABox, or a tag.
SEEDS = {"seed_class": "c", "seed_role": "r"}
READ = {
    "goals": SEEDS
    | {"entails": "cc", "entails ": "crc", "entails  ": "cc", "role_entails": "rr", "class": "c", "seed": "c"}
    | {"sub": "acc", "exists": "acrcc", "subrole": "arr", "bottom": "c", "top": "c"},
    "inner": {"has": "cc", "empty": "c", "link": "crc", "context": "c", "inconsistent": "", "below": "rr"},
    "told": SEEDS | {"up": "cc", "up ": "cc", "class": "c", "sub": "acc", "exists": "acrcc", "sub_both": "accc"},
    "setting": SEEDS | {"class": "c", "role": "r", "own": "ck", "own2": "rk", "existential": "k", "individual": "k"},
    "holds": {"holds": "ck", "holds ": "rkk"},
    "whole": SEEDS
    | {"seed": "c", "subclass": "acc", "subclass ": "acc", "subrole": "arr", "side": "ac", "operand": "cc"}
    | {"class": "c", "name": "c", "some": "crc", "conjunction": "ccc", "mentions": "ac", "top": "c"},
}
TOLD = [
    "up(A, A) :- seed_class(A). up(A, C) :- up(A, B), sub(Ax, B, C).",
    "%! untraced: open/1\nopen(A) :- seed_class(A). up(A, A) :- open(A). up(A, C) :- up(A, B), sub(Ax, B, C).",
    "%! ask up(A,B): open(A)\nup(A, A) :- open(A), class(A). up(A, C) :- up(A, B), sub(Ax, B, C).",
]


class Programs:
    def __init__(self, seed):
        self.random = Random(seed)
        self.lines = []
        self.helpers = {}
        self.unused = []

    def chance(self, probability):
        return self.random.random() < probability

    def rule(self, name, sorts, readable, negatable, first=None):
        """A safe rule for a head of these sorts, or None if its body binds too little."""
        pick, bound, body = self.random.choice, {}, []

        def known(sort):
            return [variable for variable, its in bound.items() if its == sort]

        def term(sort):
            if known(sort) and self.chance(0.6):
                return pick(known(sort))
            fresh = [variable for variable in VARIABLES if variable not in bound]
            if self.chance(0.15) or not fresh:
                return "_"
            bound[variable := pick(fresh)] = sort
            return variable

        def literal(name, terms):
            return name.strip() + (f"({', '.join(terms)})" if terms else "")

        names = [pick(list(readable)) for _ in range(self.random.randint(1, 3))]
        for read in [*[first] * bool(first), *self.unused[:1], *names][:4]:
            body.append(literal(read, [term(sort) for sort in (readable | self.helpers)[read]]))
        if self.chance(0.3):
            read = pick(list(negatable))
            body.append("not " + literal(read, [pick([*known(sort) * 3, "_"]) for sort in negatable[read]]))
        if bound and self.chance(0.45):
            left = pick(list(bound))
            right = pick(CONSTANTS if bound[left] == "t" else known(bound[left]))
            operator = pick(["=", "!=", "!=", "!=", "<", ">", "<=", ">="])
            body.insert(self.random.randint(0, len(body)), f"{left} {operator} {right}")
        if bound and self.chance(0.1):
            left = pick(list(bound))
            body.insert(0, pick([f"Copy = {left}", f"Copy = f({left})", f"#count {{ Z : class(Z), Z != {left} }} > 1"]))
        if not all(known(sort) for sort in sorts):
            return None
        return f"{literal(name, [pick(known(sort)) for sort in sorts])} :- {', '.join(body)}."

    def add(self, name, sorts, readable, negatable=None, first=None):
        negatable = negatable or readable | self.helpers
        for _ in range(200):
            if text := self.rule(name, sorts, readable, negatable, first):
                self.lines.append(text)
                self.unused = self.unused[1:]
                return
        raise AssertionError(name)

    def helper(self, readable, kinds):
        name, pick = f"${len(self.helpers)}", self.random.choice
        if self.chance(0.3):
            sorts = "t"
            self.lines += [f"{name}({pick([*CONSTANTS, 'level'])})." for _ in range(self.random.randint(1, 3))]
        else:
            sorts = "".join(pick(kinds) for _ in range(pick([0, 1, 1, 1, 2, 2])))
            self.add(name, sorts, readable | self.helpers)
            if self.chance(0.3):
                before = len(self.lines)
                self.add(name, sorts, readable | {name: sorts}, readable, name)
                self.lines[before] = re.sub(r"(Copy = f\(.*?\)|#count .*? > 1), ", "", self.lines[before])
            elif self.chance(0.3):
                self.lines.append(f"%! {pick(['views', 'views', 'untraced'])}: {name}/{len(sorts)}")
        self.helpers[name] = sorts
        self.unused.append(name)

    def some_helpers(self, readable, kinds):
        for _ in range(self.random.randint(0, 3)):
            self.helper(readable, kinds)

    def ending(self, name, sorts, readable, first=None):
        self.add(name, sorts(), readable, first=first)
        while self.unused or self.chance(0.3):
            self.add(name, sorts(), readable)

    def goals(self):
        pick = self.random.choice
        if self.chance(0.3):
            self.lines.append(pick(TOLD))
            readable, first = READ["told"], "up"
        else:
            self.lines.append('#include "shared/el.lp".')
            readable = READ["goals"] | (READ["inner"] if self.chance(0.25) else {})
            first = pick(["seed_class", "seed_class", None])
            self.lines += ["goal(A, B) :- seed_class(A), entails(A, B), seed_class(B)."] * self.chance(0.2)
            self.lines += ["implies(A, B) :- has(B, A), class(A), class(B)."] * self.chance(0.04)
        self.some_helpers(readable, "ccr")
        self.ending("goal", lambda: pick(["", "c", "c", "cc", "cr"]), readable, first)

    def setting(self):
        pick, readable = self.random.choice, READ["setting"]
        self.lines.append(f"%! within: {pick(['none', 'bot', 'star'])}")
        self.lines.append(f"theta(V, {pick(['V', 'V', 'star', *CONSTANTS[:2]])}) :- existential(V).")
        self.lines += ["theta(O, star) :- individual(O)."] * self.chance(0.3)
        self.lines.append(pick(["start(A, X) :- seed_class(A), own(A, X).", "start(A, star) :- seed_class(A)."]))
        self.some_helpers(readable, "ckr")
        self.add("start", pick(["ck", "rkk"]), readable)
        self.ending("relevant", lambda: pick(["ck", "ck", "rkk"]), readable | READ["holds"], "holds")

    def whole(self):
        pick, readable = self.random.choice, READ["whole"]
        if self.chance(0.5):  # in the manner of locality, which the quicker evaluators are made for
            self.lines.append('#include "shared/signature.lp".')
            self.lines += [f"%! within: {pick(['bot', 'top'])}"] * self.chance(0.3)
            tests = ["occurs(C)", "occurs(D)", "class(C)", "not class(D)", "C != D", "C < D", "top(C)", "seed(D)"]
            tests += ["some(D, R, _), occurs(R)", "conjunction(C, X, Y), occurs(X), occurs(Y)", "flag", "live(C)"]
            for _ in range(self.random.randint(1, 3)):
                chosen = self.random.sample(tests, self.random.randint(1, 3))
                self.lines.append(f"module(Ax) :- subclass(Ax, C, D), {', '.join(chosen)}.")
            self.lines += ["flag :- module(Ax), subclass(Ax, _, D), bottom(D)."] * ("flag" in " ".join(self.lines))
            if "live" in " ".join(self.lines):
                self.lines.append("live(X) :- occurs(X), name(X). live(E) :- some(E, R, C), live(R), live(C).")
            self.lines.append("module(Ax) :- subrole(Ax, R, _), occurs(R), role(R).")
        else:
            self.some_helpers(readable, "cca")
            self.ending("module", lambda: "a", readable, pick(["seed", "subclass"]))
            if self.chance(0.4):
                self.lines.append("module(Ax) :- module(Other), subclass(Other, _, B), subclass(Ax, B, _).")


def program(seed):
    """The kind of notion, its text with plain names, and its text with names like those that datamod uses inside."""
    maker = Programs(seed)
    kind = ["goals", "setting", "whole", "goals"][seed % 4]
    getattr(maker, kind)()
    views = [line for line in maker.lines if line.startswith("%! views")]
    lines = [line for line in maker.lines if line not in views]
    if kind != "goals" or any(line.startswith("%! untraced: open") for line in "\n".join(lines).splitlines()):
        lines = [line for line in lines if not line.startswith("%! untraced: $")]
    lines += [f"%! views: {' '.join(line.split()[-1] for line in views)}"] * bool(views)
    lines += ['#const level = "heart".', '%* nested %* comment *% #include "none.lp". % *%\n*%']
    text = "\n".join(lines) + "\n"
    inner = maker.random.sample(INNER_NAMES + MACHINERY_NAMES * (kind == "setting"), len(PLAIN_NAMES))
    return kind, *(
        re.sub(r"\$(\d)", lambda found, names=names: names[int(found[1])], text) for names in (PLAIN_NAMES, inner)
    )
