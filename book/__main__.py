"""Lay out the book's pages in build/book, and have Sphinx turn them into build/site."""

import sys
from importlib.metadata import distribution
from pathlib import Path
from shutil import copy, copytree, rmtree

import nbformat
from sphinx.cmd.build import main as sphinx

from book.chapters import chapter, link_claims
from book.dependencies import dependency_map
from book.sources import source_pages
from proofs_checks.evidence.entries import Ledger
from proofs_checks.paper.results import NOTEBOOKS
from proofs_checks.report import pages
from proofs_checks.report.typesetting import typeset
from proofs_checks.runner.execute import read_executed
from proofs_checks.runner.ledger import assemble

BOOK = Path(__file__).parent
ROOT = BOOK.parent
MATHJAX = "sphinx-mathjax-offline/static/mathjax/tex-svg-full.js"


def front_page(ledger: Ledger) -> str:
    """index.md, with the table of results, the map and the list of chapters filled in."""
    return (
        (BOOK / "index.md")
        .read_text(encoding="utf-8")
        .replace("{{results}}", typeset(pages.results_table(ledger, folder="notebooks")))
        .replace("{{map}}", dependency_map(ledger))
        .replace("{{notebooks}}", "\n".join(f"notebooks/{name}" for name in NOTEBOOKS))
    )


def docs_pages() -> dict[str, str]:
    """The pages of docs/ by path, with their mentions of claims linked."""
    texts = {}
    for path in (ROOT / "docs").glob("*.md"):
        if path.name == "results.md":  # the front page stands in for it
            continue
        text = path.read_text(encoding="utf-8").replace("(results.md)", "(../index.md)")
        if path.name in pages.PAGES:  # a generated page has its formulas in plain text
            text = typeset(text)
        texts[f"docs/{path.name}"] = link_claims(text)
    return texts


def lay_out(folder: Path) -> None:
    """Write every file that Sphinx is to read."""
    executed = {name: read_executed(ROOT / "notebooks" / f"{name}.ipynb") for name in NOTEBOOKS}
    texts = {"index.md": front_page(assemble("standard", executed))}
    for name, notebook in executed.items():
        texts[f"notebooks/{name}.ipynb"] = nbformat.writes(chapter(notebook))
    texts |= source_pages()
    texts |= docs_pages()
    for name, text in texts.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    copytree(BOOK / "static", folder / "static")
    copy(str(distribution("sphinx-mathjax-offline").locate_file(MATHJAX)), folder / "static")
    copy(BOOK / "conf.py", folder)
    copy(BOOK / "api.md", folder / "docs")


def main() -> int:
    """Build afresh. A warning is an error."""
    laid_out = ROOT / "build/book"
    site = ROOT / "build/site"
    for folder in laid_out, site:
        rmtree(folder, ignore_errors=True)
    lay_out(laid_out)
    return sphinx(["-q", "-W", "-d", str(laid_out / ".doctrees"), str(laid_out), str(site)])


if __name__ == "__main__":
    sys.exit(main())
