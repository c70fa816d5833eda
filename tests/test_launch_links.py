"""Binder and Colab links, in a book of one page built with the real settings. None is followed."""

import re
import shutil
import subprocess
import sys

import nbformat
import pytest
import yaml
from checkout import ROOT

BINDER = "https://mybinder.org/v2/gh/example/book/main?urlpath=lab/tree/notebooks/one.ipynb"
COLAB = "https://colab.research.google.com/github/example/book/blob/main/notebooks/one.ipynb"


@pytest.mark.parametrize(
    ("address", "links"),
    [("", []), ("https://github.com/example/book.git", [BINDER, COLAB])],
    ids=["unset", "github"],
)
def test_launch_links_follow_the_repository_address(address, links, tmp_path):
    config = yaml.safe_load((ROOT / "_config.yml").read_text("utf-8"))
    config["repository"] = {"url": address, "branch": "main"}
    config["execute"]["execute_notebooks"] = "off"
    (tmp_path / "_config.yml").write_text(yaml.safe_dump(config))
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: notebooks/one\n")
    for folder in ("_ext", "_static"):
        shutil.copytree(ROOT / "book" / folder, tmp_path / "book" / folder)
    shutil.copy(ROOT / "requirements.txt", tmp_path)
    (tmp_path / "notebooks").mkdir()
    notebook = nbformat.v4.new_notebook(
        cells=[nbformat.v4.new_markdown_cell("# One")],
        metadata={"kernelspec": {"name": "python3", "display_name": "Python 3"}},
    )
    nbformat.write(notebook, tmp_path / "notebooks" / "one.ipynb")

    jupyter_book = sys.executable, "-c", "from jupyter_book.cli.main import main; main()"
    subprocess.run([*jupyter_book, "build", tmp_path, "-W"], check=True)
    html = (tmp_path / "_build" / "html" / "notebooks" / "one.html").read_text("utf-8")
    assert re.findall(r'href="(https://(?:mybinder|colab)[^"]*)"', html) == links
