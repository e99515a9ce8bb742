"""Prints pip constraints that hold each dependency of pyproject.toml, extras included, to its lower bound."""

import re
import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))["project"]
extras = [requirement for group in project["optional-dependencies"].values() for requirement in group]
for requirement in [*project["dependencies"], *extras]:
    if bound := re.match(r"([\w.-]+)[^;]*?(?:>=|~=|==)\s*([\w.]+)", requirement):
        print(f"{bound[1]}=={bound[2]}")
    elif requirement in project["dependencies"]:
        sys.exit(f"pyproject.toml: {requirement} needs a lower bound")
