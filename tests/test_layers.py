"""Imports point down only: see docs/architecture.md."""

import ast
import sys

from checkout import ROOT

# Each layer's modules, and the packages that it may use besides those of the layers below.
LAYERS = [
    (
        "units materials codes _bars _geometry _section _hoops _layout _checks _table _roots "
        "_cage _html",
        "numpy shapely",
    ),
    (
        "_column _probable _results _kernel _surface _rays _net _cuts _overlaps _curves "
        "design shear fiber",
        "",
    ),
    ("data loads", "pandas openpyxl"),
    ("plot workbench", "matplotlib matplotlib_inline mpl_toolkits ipywidgets IPython"),
]
LEVELS = {name: level for level, layer in enumerate(LAYERS) for name in " ".join(layer).split()}


def imported(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{each.name}" for each in node.names)


def test_imports_point_down():
    upward = set()
    for path in set((ROOT / "rcpm").rglob("*.py")) - {ROOT / "rcpm" / "__init__.py"}:
        module = path.relative_to(ROOT / "rcpm").with_suffix("").parts[0]
        for name in imported(path):
            used = name.removeprefix("rcpm.").partition(".")[0]
            standard = used in sys.stdlib_module_names and not name.startswith("rcpm")
            if not standard and LEVELS[used] > LEVELS[module]:
                upward.add((path.name, name))
    assert not upward
