"""What lint-imports does not check of the source's structure."""

import ast
from collections import Counter

from tests.peer import ROOT

TREES = [ast.parse(path.read_text(encoding="utf-8")) for path in (ROOT / "datamod").rglob("*.py")]
CLASSES = [node for tree in TREES for node in ast.walk(tree) if isinstance(node, ast.ClassDef)]


def methods(kind):
    return {node.name: node for node in kind.body if isinstance(node, ast.FunctionDef)}


def test_no_two_classes_share_a_name():
    assert [name for name, count in Counter(kind.name for kind in CLASSES).items() if count > 1] == []


def test_no_class_skips_its_parents_constructor():
    by_name = {kind.name: kind for kind in CLASSES}

    def inherits_one(kind):
        parents = [by_name[base.id] for base in kind.bases if getattr(base, "id", None) in by_name]
        return any("__init__" in methods(parent) or inherits_one(parent) for parent in parents)

    own = [kind for kind in CLASSES if "__init__" in methods(kind) and inherits_one(kind)]
    assert [kind.name for kind in own if "super().__init__" not in ast.unparse(methods(kind)["__init__"])] == []
    assert len(own) > 10


def test_nothing_is_left_to_a_destructor():
    """One may only switch off that of a library's class."""
    bodies = [
        statement for kind in CLASSES if "__del__" in methods(kind) for statement in methods(kind)["__del__"].body
    ]
    assert all(isinstance(getattr(statement, "value", None), ast.Constant) for statement in bodies)
