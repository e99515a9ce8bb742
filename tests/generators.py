"""Seeded random ontologies, in the shorthand of tests/shorthand.py. Few names make entailments common."""

import re
from random import Random

from tests.constructs import CONSTRUCTS
from tests.shorthand import ontology

CLASSES = ["A", "B", "C", "D", "E"]


class Generator:
    """Axioms of OWL 2 DL: r and s stay simple, and only t is made complex. `features` leaves constructs out."""

    def __init__(self, seed, features=("data", "counting", "nominals", "extremes", "rules"), classes=CLASSES):
        self.random = Random(seed)
        self.features = features
        self.classes = classes

    def pick(self, *options):
        return self.random.choice(options)

    def fill(self, template, depth):
        """Replace each $kind by a random one of that kind."""
        return re.sub(r"\$(\w+)", lambda found: getattr(self, found[1])(depth), template)

    def choose(self, depth, plain, **optional):
        templates = [*plain, *(t for feature, more in optional.items() if feature in self.features for t in more)]
        return self.fill(self.random.choice(templates), depth)

    def name(self, _=0):
        return self.random.choice(self.classes)

    def simple(self, _):
        return self.pick("r", "r", "r", "s", "Inv(r)", "Inv(s)")

    def role(self, depth):
        return self.choose(depth, ["$simple"] * 14 + ["t"] * 4, extremes=["U", "Never"])

    def individual(self, _):
        return self.pick("a", "a", "b", "c")

    def data(self, _):
        return self.pick("p", "p", "q")

    def literal(self, _):
        return self.pick('"1"^^xsd:integer', '"01"^^xsd:int', '"2"^^xsd:integer', '"x"')

    def range(self, depth):
        bounded = (
            'DatatypeRestriction(xsd:integer xsd:minInclusive "2"^^xsd:integer xsd:maxInclusive "{}"^^xsd:integer)'
        )
        plain = ["xsd:integer", "xsd:string", "xsd:boolean", "rdfs:Literal", "DataComplementOf(xsd:integer)"]
        return self.choose(depth, [*plain, "DataOneOf($literal)", bounded.format(1), bounded.format(3)])

    def number(self, _):
        return self.pick("0", "1", "1", "2")

    def cls(self, depth):
        if depth <= 0 or self.random.random() < 0.45:
            return self.name() if self.random.random() < 0.94 else self.pick("Top", "Bottom")
        return self.choose(
            depth - 1,
            ["And($name $other)", "Or($name $other)", "Some($role $cls)", "Some($role $cls)", "Only($role $cls)"] * 2
            + ["Not($cls)", "Not($cls)", "Self($simple)"],
            counting=["Min($number $simple $cls)", "Max($number $simple $cls)", "Exactly($number $simple $cls)"],
            nominals=["One($individual)", "One(a b)", "Value($role $individual)"],
            data=["DSome($data $range)", "DOnly($data $range)", "DValue($data $literal)", "DMax($number $data)"],
        )

    def other(self, depth):
        """An operand that is no plain name, since the OWL API and the W3C differ on repeated operands."""
        return self.pick("F", self.fill("Some($role $cls)", depth), self.fill("Not($cls)", depth))

    def axiom(self):
        characteristics = ["Symmetric", "Asymmetric", "Reflexive", "Irreflexive"]
        return self.choose(
            2,
            ["Sub($name $cls)", "Sub($name $cls)", "Sub($cls $name)", "Sub($cls $cls)"] * 8
            + ["Eq($name $other)", "Disjoint($name $other)", "ObjectPropertyDomain($role $cls)"] * 2
            + ["ObjectPropertyRange($role $cls)", "SubRole($simple $simple)", "SubRole($simple t)"] * 2
            + ["TransitiveObjectProperty(t)", "SubRole(Chain($simple $simple) t)", "DisjointObjectProperties(r s)"]
            + [f"{self.pick(*characteristics)}ObjectProperty($simple)", "InverseObjectProperties(r s)"],
            counting=["FunctionalObjectProperty($simple)", "InverseFunctionalObjectProperty($simple)"],
            nominals=[
                *["Is($cls $individual)", "Rel($simple $individual $individual)"] * 2,
                *[
                    "SameIndividual(a b)",
                    "DifferentIndividuals(a b)",
                    "NegativeObjectPropertyAssertion(r a $individual)",
                ],
            ],
            data=[
                *["FunctionalDataProperty($data)", "DataPropertyRange($data $range)", "DataPropertyDomain($data $cls)"],
                *["SubDataPropertyOf(p q)", "DisjointDataProperties(p q)", "DataPropertyAssertion($data a $literal)"],
            ],
            extremes=["SubRole(U t)", "SubRole($simple Never)", "SubRole(t U)"],
            rules=[
                "HasKey($name (r) ())",
                "Rule(Body(ClassAtom($name ?x) ObjectPropertyAtom(r ?x ?y)) Head(ClassAtom($name ?y)))",
                "Rule(Body(ObjectPropertyAtom(r ?x ?y) ObjectPropertyAtom(s ?y ?z)) Head(ObjectPropertyAtom(r ?x ?z)))",
            ],
        )

    def axioms(self, least, most):
        return [self.axiom() for _ in range(self.random.randint(least, most))]

    def planted(self):
        """One or two constructs' entailments, with the classes shuffled, among a few random axioms."""
        axioms = self.axioms(0, 3)
        for _ in range(self.pick(1, 1, 2)):
            names = dict(zip(CLASSES, self.random.sample(CLASSES, len(CLASSES)), strict=True))
            case = self.random.choice(list(CONSTRUCTS.values()))
            if not any("DatatypeDefinition" in a for a in axioms) or not any("Datatype" in a for a in case):
                axioms += [re.sub(r"\b[A-E]\b", lambda found, names=names: names[found[0]], a) for a in case]
                ends = [names["A"], names["B"]]
        return axioms, ends

    def signature(self, source, ends=()):
        names = sorted(name for name in source.signature if name.kind in ("Class", "ObjectProperty", "DataProperty"))
        chosen = self.random.sample(names, min(len(names), self.pick(0, 0, 1) if ends else self.pick(1, 2, 3, 4)))
        return {*chosen, *(name for name in names if name.iri.rpartition("#")[2] in ends)}


def cases(seeds, **options):
    """Ontologies with signatures. With every feature, half of them have an entailment planted."""
    for seed in seeds:
        generator = Generator(seed, **options)
        axioms, ends = generator.planted() if seed % 2 and not options else (generator.axioms(2, 7), ())
        source = ontology(*axioms)
        yield source, generator.signature(source, ends)


def bounded_cases(seeds):
    """Ontologies that count successors and, at least where A has an instance, may have only one or two elements."""
    bounds = [
        ["Sub(Top $few)"],
        ["Sub(A Only(U $few))"],
        ["Is(Only(U $few) a)"],
        ["Sub(Not(C) $few)", "Sub(C $few)"],
        ["Sub(Top Value(Inv(v) a))", "Sub(A Some(v Top))", "Is(Max(2 v) a)"],
        ["SubRole(U w)", "Sub(A Only(w $few))"],
        ["Sub(Some(U Not($few)) Not(A))"],
    ]
    counts = ["Sub(A Or(B Min($n u)))", "Sub(A Min($n u D))", "Sub(And(A Max(2 u)) B)", "Sub(A Some(r Min($n Inv(u))))"]
    for seed in seeds:
        generator = Generator(seed, features=("counting", "nominals"))
        few, number = generator.pick(("One(a)", "2"), ("One(a b)", "3"))
        texts = [*generator.pick(*bounds), generator.pick(*counts), *generator.axioms(0, 2)]
        source = ontology(*(text.replace("$few", few).replace("$n", number) for text in texts))
        yield source, generator.signature(source, ["A", "B"])


def el_axioms(seed, least, most, classes=CLASSES):
    random = Random(seed)

    def cls(depth):
        shape = random.choice(
            ["{n}"] * 5 + ["And({n} Some({r} {c}))", "And({n} {m})", "Some({r} {c})", "Some({r} {c})"]
        )
        first, second = random.sample(classes, 2)
        return first if not depth else shape.format(n=first, m=second, r=random.choice("rrt"), c=cls(depth - 1))

    special = ["SubRole(r t)", "TransitiveObjectProperty(t)", "SubRole(Chain(r r) t)"]
    return [
        random.choice(
            [f"Sub({cls(1)} {cls(2)})"] * 12
            + [f"Eq({cls(0)} Some(r {cls(1)}))", f"Sub(Top {cls(0)})", f"ObjectPropertyDomain(t {cls(0)})", *special]
            + ["Disjoint({} {})".format(*random.sample(classes, 2))]
        )
        for _ in range(random.randint(least, most))
    ]


def rich_el_axioms(seed, least, most):
    """All that shared/el.lp is complete for. A chain ends in its head, so any range is as OWL 2 EL allows."""
    random = Random(seed)

    def fill(template, depth=1):
        def one(found):
            shapes = ["$name"] * 5 + ["And($name Some($role $inner))", "Some($role $inner)", "Some($role Top)"]
            options = {
                "name": "ABC",
                "role": "rrst",
                "who": "abc",
                "inner": shapes[:7] if depth > 0 else ["$name"],
                "left": [*shapes, "And(A B)", "Or(C Some($role $name))"],
                "right": [*shapes, "Some($role $inner)", "Not($name)"],
            }
            return fill(random.choice(options[found[1]]), depth - 1)

        return re.sub(r"\$(\w+)", one, template)

    templates = ["Sub($left $right)"] * 14 + [
        "ObjectPropertyRange($role $inner)",
        "ObjectPropertyDomain($role $right)",
    ] * 2
    templates += [
        "Eq($name Some($role $inner))",
        "Sub(Top $inner)",
        "Disjoint(A B C)",
        "ReflexiveObjectProperty($role)",
    ]
    templates += ["SubRole(r s)", "SubRole(s t)", "TransitiveObjectProperty(t)", "SubRole(Chain(r t) t)"]
    templates += ["SubRole(Chain(r r s) s)", "Is($right $who)", "Is($name $who)", "Rel($role $who $who)", "Rel(r a b)"]
    templates += ["SameIndividual(a b)", "DifferentIndividuals(a b)", "NegativeObjectPropertyAssertion($role a $who)"]
    return [fill(random.choice(templates)) for _ in range(random.randint(least, most))]
