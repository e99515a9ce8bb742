"""What `verify` and `check-setting` found, as text."""

from collections.abc import Iterator

from datamod._analyses.setting_check import DEPTH, SettingCheck
from datamod._analyses.verdict_lines import check_lines, verdict_lines
from datamod._analyses.verification import Verdict
from datamod._library.ontology import Ontology


def render_verdict(verdict: Verdict, ontology: Ontology) -> Iterator[str]:
    return (f"{line}\n" for line in verdict_lines(verdict, ontology.describe))


def render_check(check: SettingCheck) -> Iterator[str]:
    return (f"{line}\n" for line in check_lines(check, DEPTH))
