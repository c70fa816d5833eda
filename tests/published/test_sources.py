"""Every comparison with a source, and the page that reports them."""

import inspect
import re
import runpy
from dataclasses import replace

import nbformat
import pytest
from checkout import CHAPTERS, ROOT
from published import lecture, paper, slides, thesis, thesis_high_strength
from published.inventory import SOURCES
from published.records import Comparison
from pytest import approx

ITEMS = {f"{source}, {item.name}": item for source, items in SOURCES.items() for item in items}


def check(comparison):
    known = {label: off for offs in comparison.misses.values() for label, off in offs.items()}
    missed = comparison.off[~comparison.agrees].to_dict()
    assert missed == approx(known, abs=comparison.slack), comparison.what


@pytest.mark.parametrize("name", [name for name in ITEMS if ITEMS[name].kind == "recomputed"])
def test_each_value_agrees_or_misses_as_recorded(name):
    assert ITEMS[name].comparisons
    for comparison in ITEMS[name].comparisons:
        check(comparison)


@pytest.mark.parametrize("ours", [(1.06, 1.2), (1, 1.21), (1, 1), (float("nan"), 1.2)])
def test_a_new_miss_a_changed_one_or_a_cured_one_fails(ours):
    comparison = Comparison("x", [1.04, 1.2], [1, 1], rel=0.05, misses={"cause": {1: 0.2}})
    check(comparison)
    with pytest.raises(AssertionError):
        check(replace(comparison, ours=list(ours)))


def test_no_comparison_is_left_out_of_the_inventory():
    written = {
        function
        for module in (paper, slides, lecture, thesis, thesis_high_strength)
        for _, function in inspect.getmembers(module, inspect.isgeneratorfunction)
        if not inspect.signature(function).parameters
    }
    assert written == {item.how for item in ITEMS.values() if callable(item.how)}


@pytest.mark.parametrize(
    ("source", "last"),
    [
        ("paper", {"Fig. ": 10, "Table ": 2}),
        (
            "thesis",
            {"Fig. 1-": 2, "Fig. 2-": 15, "Fig. 3-": 39, "Fig. 4-": 14, "Fig. 5-": 22}
            | {"Table 2-": 3, "Table 3-": 8, "Table 4-": 8, "Table 5-": 11},
        ),
        ("report", {"Fig. ": 5}),
    ],
)
def test_each_figure_and_table_is_listed_once(source, last):
    listed = [number for item in SOURCES[source] for number in item.numbers]
    assert listed == [f"{series}{n + 1}" for series in last for n in range(last[series])]


def test_each_place_cited_is_in_its_chapter():
    found = set()
    for path in CHAPTERS:
        cells = nbformat.read(path, 4).cells
        text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
        number = rf"{int(path.name[:2])}\.\d+"
        found |= {("Section", n) for n in re.findall(rf"^## ({number}) ", text, flags=re.M)}
        found |= set(re.findall(rf"^\*\*(Figure|Table) ({number})\.\*\*", text, flags=re.M))
    cited = [(name, tuple(place)) for name, item in ITEMS.items() for place in item.places]
    assert [(name, place) for name, place in cited if place not in found] == []


def test_the_stored_page_is_up_to_date():
    tool = runpy.run_path(str(ROOT / "tools" / "map_sources.py"))
    stored = tool["PAGE"].read_text(encoding="utf-8")
    assert stored == tool["page"](), "Find out why, and then run: python run.py sources"
