"""Lay out the book's pages in build/book, and have Sphinx turn them into build/site."""

import sys
from importlib.metadata import distribution
from pathlib import Path
from shutil import copy, copytree, rmtree

import nbformat
from sphinx.cmd.build import main as sphinx

from book.chapters import chapter, link_claims, typeset
from book.dependencies import dependency_map
from book.sources import source_pages
from proofs_checks.paper.results import NOTEBOOKS
from proofs_checks.report import pages
from proofs_checks.runner import ledger

HERE = Path(__file__).parent
ROOT = HERE.parent
MATHJAX = "sphinx-mathjax-offline/static/mathjax/tex-svg-full.js"


def front(found: ledger.Ledger) -> str:
    """The front page."""
    return (
        (HERE / "index.md")
        .read_text(encoding="utf-8")
        .replace("{{results}}", typeset(pages.results_table(found, "notebooks")))
        .replace("{{map}}", dependency_map(found))
        .replace("{{notebooks}}", "\n".join(f"notebooks/{name}" for name in NOTEBOOKS))
    )


def lay_out(stage: Path) -> None:
    """Write every page that Sphinx is to read."""
    executed = {name: nbformat.read(ROOT / "notebooks" / f"{name}.ipynb", 4) for name in NOTEBOOKS}
    texts = {"index.md": front(ledger.assemble("standard", executed))}
    texts |= {
        f"notebooks/{name}.ipynb": nbformat.writes(chapter(executed[name])) for name in executed
    }
    texts |= source_pages()
    for page in (ROOT / "docs").glob("*.md"):
        if page.name != "results.md":  # the front page stands in for it
            text = page.read_text(encoding="utf-8").replace("(results.md)", "(../index.md)")
            texts[f"docs/{page.name}"] = link_claims(
                typeset(text) if page.name in pages.PAGES else text
            )
    for name, text in texts.items():
        (stage / name).parent.mkdir(parents=True, exist_ok=True)
        (stage / name).write_text(text, encoding="utf-8")
    copytree(HERE / "static", stage / "static")
    copy(str(distribution("sphinx-mathjax-offline").locate_file(MATHJAX)), stage / "static")
    copy(HERE / "conf.py", stage)
    copy(HERE / "api.md", stage / "docs")


def main() -> int:
    """Build afresh. A warning is an error."""
    stage, site = ROOT / "build/book", ROOT / "build/site"
    for folder in stage, site:
        rmtree(folder, ignore_errors=True)
    lay_out(stage)
    return sphinx(["-q", "-W", "-d", str(stage / ".doctrees"), str(stage), str(site)])


if __name__ == "__main__":
    sys.exit(main())
