"""EL reasoning by building the canonical model, straight from the axioms. It shares no code with the product."""

from itertools import combinations

from tests.shorthand import axiom

THING, NOTHING = axiom("Sub(Top Bottom)")[1:]


def _sorted(axioms):
    inclusions, chains, ranges, facts, same = [], [], [], [], []
    for kind, *fields in axioms:
        if kind == "SubClassOf":
            inclusions.append(fields)
        elif kind == "EquivalentClasses":
            inclusions += [fields[0], fields[0][::-1]]
        elif kind == "DisjointClasses":
            inclusions += [[("ObjectIntersectionOf", pair), NOTHING] for pair in combinations(fields[0], 2)]
        elif kind == "ObjectPropertyDomain":
            inclusions.append([("ObjectSomeValuesFrom", fields[0], THING), fields[1]])
        elif kind == "ObjectPropertyRange":
            ranges.append(fields)
        elif kind == "TransitiveObjectProperty":
            chains.append((fields * 2, fields[0]))
        elif kind == "ReflexiveObjectProperty":
            chains.append(((), fields[0]))
        elif kind == "SubObjectPropertyOf":
            chains.append((fields[0][1] if fields[0][0] == "ObjectPropertyChain" else fields[:1], fields[1]))
        else:
            (same if kind == "SameIndividual" else facts).append((kind, *fields))
    return inclusions, chains, ranges, facts, same


def entails(axioms, sub, sup):
    """Whether sub ⊑ sup follows, for two class expressions or two roles. Ranges must be as OWL 2 EL allows."""
    if sub[0] == "ObjectProperty":
        mark = ("Class", "a fresh class")
        sub, sup = (role if role == NOTHING else ("ObjectSomeValuesFrom", role, mark) for role in (sub, sup))
    inclusions, chains, ranges, facts, same = _sorted(axioms)
    one = {name: names[0] for _, names in same for name in names}  # the generator equates only one pair
    members, edges = set(), set()

    def holds(node, x):
        if node[0] in ("ObjectIntersectionOf", "ObjectUnionOf"):
            return (all if node[0] == "ObjectIntersectionOf" else any)(holds(part, x) for part in node[1])
        if node[0] == "ObjectSomeValuesFrom":
            return any(holds(node[2], y) for role, source, y in edges if (role, source) == (node[1], x))
        return (node, x) in members

    def make(node, x):
        members.add((THING, x))
        if node[0] == "ObjectIntersectionOf":
            for part in node[1]:
                make(part, x)
        elif node[0] == "ObjectSomeValuesFrom":
            edges.add((node[1], x, node))
            make(node[2], node)
        elif node[0] == "ObjectComplementOf":
            members.update([(NOTHING, x)] * holds(node[1], x))
        else:
            members.add((node, x))

    make(sub, "root")
    size = 0
    while size < (size := len(members) + len(edges)):
        for kind, *fields in facts:
            if kind == "ClassAssertion":
                make(fields[0], one.get(fields[1], fields[1]))
                continue
            x, y = (one.get(name, name) for name in (fields[0] if kind == "DifferentIndividuals" else fields[1:]))
            members.update([(THING, x), (THING, y)])
            if kind == "ObjectPropertyAssertion":
                edges.add((fields[0], x, y))
            elif x == y if kind == "DifferentIndividuals" else (fields[0], x, y) in edges:
                members.add((NOTHING, x))
        for x in {x for _, x in members}:
            for left, right in inclusions:
                if holds(left, x):
                    make(right, x)
        for role, range_ in ranges:
            for y in [y for name, _, y in edges if name == role]:
                make(range_, y)
        for steps, role in chains:
            pairs = {(x, x) for _, x in members}
            for step in steps:
                pairs = {(x, z) for x, y in pairs for r, middle, z in edges if (r, middle) == (step, y)}
            edges |= {(role, x, y) for x, y in pairs}
    return holds(sup, "root") or any(name == NOTHING for name, _ in members)


def justifications(axioms, sub, sup):
    """By trying every subset."""
    found = []
    for size in range(len(axioms) + 1) if entails(axioms, sub, sup) else ():
        for subset in map(frozenset, combinations(axioms, size)):
            if not any(smaller <= subset for smaller in found) and entails(subset, sub, sup):
                found.append(subset)
    return found
