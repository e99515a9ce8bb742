"""The example notebook runs in a kernel, and shows what its text says."""

import nbformat
from nbclient import NotebookClient

from tests.peer import ROOT


def test_the_notebook_goes_from_an_idea_to_a_plot(tmp_path, monkeypatch):
    for name in ("TMPDIR", "IPYTHONDIR", "JUPYTER_RUNTIME_DIR"):
        monkeypatch.setenv(name, str(tmp_path))
    notebook = nbformat.read(ROOT / "examples" / "prototype.ipynb", as_version=4)
    NotebookClient(notebook, startup_timeout=300, resources={"metadata": {"path": ROOT / "examples"}}).execute()
    *shown, plot = [output.data for cell in notebook.cells for output in cell.get("outputs", ()) if "data" in output]
    if "window.PlotlyConfig" in shown[-1]["text/html"]:  # Plotly 5 puts its script in an output of its own
        shown.pop()
    gists = [
        "Ontology of 97 axioms",
        "places module of",
        "is in the places module",
        "places breaks the el-implication guarantee",
        "No counterexample",
        "(selection)",
        "2 justifications found",
        "minimal module of",
        "refuted",
    ]
    assert [gist in data["text/html"] for gist, data in zip(gists, shown, strict=True)] == [True] * len(gists)
    (boxes,) = plot["application/vnd.plotly.v1+json"]["data"]
    assert sorted(boxes["y"]) == sorted(["bot", "star", "both", "minimal"] * 40)
    assert {path.name for path in tmp_path.glob("*/*")} >= {"why.html", "surplus.ofn"}
