"""The pattern of docs/writing-a-chapter.md, and that nbval guards the numbers."""

import itertools
import os
import re
import subprocess
import sys

import nbformat
import pytest
from checkout import CHAPTERS, ROOT

each_chapter = pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)


def cells(path, kind=None):
    return [cell for cell in nbformat.read(path, 4).cells if kind in (None, cell.cell_type)]


@each_chapter
def test_stored_outputs_are_from_one_clean_run(path):
    code = cells(path, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for output in itertools.chain.from_iterable(cell.outputs for cell in code):
        assert output.output_type != "error"
        assert output.get("name") != "stderr"
        assert not any("widget" in kind for kind in output.get("data", {}))
    marks = [f"{cell.source} {cell.metadata}".lower() for cell in code]
    assert not any("nbval" in mark for mark in marks), "no cell may opt out of nbval"


@each_chapter
def test_text_is_plain_markdown_with_working_links(path):
    text = "\n".join(cell.source for cell in cells(path, "markdown"))
    assert not re.search(r"```\{|\{\w+\}`|^:::", text, flags=re.M)
    for target in re.findall(r"\]\(([^)#]+)", text):
        assert (path.parent / target).exists()
    assert path.stem in (ROOT / "_toc.yml").read_text(encoding="utf-8")
    assert max(len(cell.source.splitlines()) for cell in cells(path, "code")) < 20


@each_chapter
def test_each_figure_has_alt_text_and_the_next_caption(path):
    number = 0
    for cell, after in itertools.pairwise(cells(path)):
        pictured = any("image/png" in output.get("data", {}) for output in cell.get("outputs", []))
        if pictured and "plot.explore(" not in cell.source:
            number += 1
            assert cell.metadata.mystnb.image.alt
            assert after.source.startswith(f"**Figure {int(path.name[:2])}.{number}.**")
    assert number >= 2


@each_chapter
def test_each_exercise_has_a_folded_solution_that_asserts(path):
    pairs = [pair for pair in itertools.pairwise(cells(path)) if "<details>" in pair[0].source]
    assert len(pairs) >= 3
    for _, solution in pairs:
        assert solution.metadata.tags == ["hide-cell"]
        assert solution.metadata.jupyter == {"source_hidden": True, "outputs_hidden": True}
        assert "assert " in solution.source
        (result,) = solution.outputs
        assert result.data["text/html"].startswith("<details>")


def test_changing_alpha1_by_2_percent_makes_nbval_fail(tmp_path):
    startup = tmp_path / "profile_default" / "startup"
    startup.mkdir(parents=True)
    (startup / "change.py").write_text(
        "import dataclasses, rcpm.codes as _codes\n"
        "_codes._EDITIONS['new-rc'] = dataclasses.replace(_codes.edition('new-rc'),\n"
        "    alpha1=lambda fc, old=_codes.edition('new-rc').alpha1: 1.02 * old(fc))\n"
    )
    command = "-m", "pytest", "--nbval", "--nbval-current-env", "-x", "-p", "no:cacheprovider"
    result = subprocess.run(
        [sys.executable, *command, CHAPTERS[1]],
        env=os.environ | {"IPYTHONDIR": str(tmp_path)},
        cwd=ROOT,
        capture_output=True,
        encoding="utf-8",
    )
    assert result.returncode == 1
    assert "1 failed, 2 passed" in result.stdout
    assert "P_alone" in result.stdout


def test_no_symbol_has_two_rows_in_the_notation():
    page = (ROOT / "book" / "notation.md").read_text(encoding="utf-8")
    firsts = re.findall(r"^\| (\$.*?) \|", page, flags=re.M)
    symbols = re.findall(r"\$(.*?)\$", " ".join(firsts))
    assert len(symbols) > 150
    assert [symbol for symbol in symbols if symbols.count(symbol) > 1] == []
