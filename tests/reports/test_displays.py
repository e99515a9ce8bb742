"""What a notebook shows of each result."""

import pickle
from xml.etree import ElementTree

import datamod
from datamod._analyses import justifications
from tests.reports.support import LABELS, marked_up
from tests.shorthand import ontology


def shown(result):
    """The display's text. It must be well formed, and have no element that a label made."""
    root = ElementTree.fromstring(result._repr_html_().replace("&emsp;", " "))
    assert {element.tag for element in root.iter()} <= {"div", "span", "b", "ul", "ol", "li"}
    assert len(root.findall(".//b")) == 1
    return "".join(root.itertext())


def test_labels_are_shown_as_text():
    source = marked_up()
    module = source.extract(["C0", "C3"], "star")
    for result in (source, module, module.why("C2 ⊑ C3"), datamod.justify(source, "C0", "C3")):
        assert all(label in shown(result) for label in LABELS)
    verdict = datamod.verify(source, [], ["C0", "C1"], "el-implication")
    assert f"Lost consequence: '{LABELS[0]}' ⊑ '{LABELS[1]}'" in shown(pickle.loads(pickle.dumps(verdict)))
    assert shown(datamod.verify(source, module, ["C0", "C3"])).startswith("proved:")


def test_a_setting_check_shows_its_counterexample():
    text = f"%! name: {LABELS[0]}\nmodule(Ax) :- subclass(Ax, A, B), seed(A), seed(B)."
    assert f"{LABELS[0]} breaks the implication guarantee" in shown(check := datamod.check_setting(text, "implication"))
    assert all(check.counterexample.ontology.describe(axiom) in shown(check) for axiom in check.counterexample.ontology)
    assert "This is no proof" in shown(datamod.check_setting("bot", "implication", tries=1))


def test_what_is_long_is_cut():
    chain = [f"Sub(C{at} C{at + 1})" for at in range(100)]
    source = ontology(*chain, f'AnnotationAssertion(rdfs:label C1 "{"x" * 50_000}")')
    module = source.extract(["C0"], "bot")
    for result, rest in ((source, 90), (module, 80), (module.why("C99 ⊑ C100"), 140)):
        assert shown(result).endswith(f"and {rest} more")
        assert len(shown(result)) < 5000


def diamonds(count):
    """C0 ⊑ C<count>, with two justifications to the power of the count."""
    sides = [f"Sub(C{at} {side}{at}) Sub({side}{at} C{at + 1})" for at in range(count) for side in "LR"]
    return datamod.justify(ontology(*sides), "C0", f"C{count}")


def test_only_the_first_justifications_are_searched_for(monkeypatch):
    monkeypatch.setattr(justifications, "_DISPLAY_SECONDS", 600)
    text = shown(diamonds(30))
    assert (text.count("Justification "), text.endswith("There are more.")) == (5, True)


def test_a_display_does_not_wait_for_a_slow_search(monkeypatch):
    def overrun(seconds, function):
        raise datamod.TimeLimitError

    monkeypatch.setattr(justifications, "within_time", overrun)
    found = diamonds(1)
    assert "Iterate to go on" in shown(found)
    assert len(list(found)) == 2
    assert "2 justifications found" in shown(found)
    assert "Iterate" not in shown(found)
