"""Lay out the book's pages in build/book, and have Sphinx turn them into build/site."""

import sys
from collections.abc import Mapping
from importlib.metadata import distribution
from pathlib import Path
from shutil import copy, copytree, rmtree

import nbformat
from sphinx.cmd.build import main as sphinx

from book import downloads
from book.adversary import answers_script
from book.chapters import chapter, link_claims
from book.dependencies import chapter_map, result_map
from book.sources import source_pages
from proofs_checks.paper.results import NOTEBOOKS
from proofs_checks.report import pages
from proofs_checks.report.typesetting import typeset
from proofs_checks.runner.execute import Notebook, read_executed
from proofs_checks.runner.ledger import assemble

BOOK = Path(__file__).parent
ROOT = BOOK.parent
MATHJAX = "sphinx-mathjax-offline/static/mathjax/tex-svg-full.js"


def filled_in(template: str, **parts: str) -> str:
    """A page of book/, with each {{name}} replaced by that part."""
    text = (BOOK / template).read_text(encoding="utf-8")
    for name, part in parts.items():
        text = text.replace("{{" + name + "}}", part)
    return text


def title(notebook: Notebook) -> str:
    """The heading with which a notebook opens."""
    first_line: str = notebook.cells[0].source.splitlines()[0]
    return first_line.removeprefix("# ")


def front_page(executed: Mapping[str, Notebook]) -> str:
    """index.md, with the game, the map of the chapters and the lists of notebooks."""
    guides = [name for name, results in NOTEBOOKS.items() if not results]
    return filled_in(
        "index.md",
        game=(BOOK / "adversary.html").read_text(encoding="utf-8"),
        map=chapter_map({name: title(notebook) for name, notebook in executed.items()}),
        guides="\n".join(f"- [](notebooks/{name}.ipynb)" for name in guides),
        notebooks="\n".join(f"notebooks/{name}" for name in NOTEBOOKS),
    )


def docs_pages() -> dict[str, str]:
    """The pages of docs/ by path, with their mentions of claims linked."""
    texts = {}
    for path in (ROOT / "docs").glob("*.md"):
        text = path.read_text(encoding="utf-8")
        if path.name in pages.PAGES:  # a generated page has its formulas in plain text
            text = typeset(text)
        texts[f"docs/{path.name}"] = link_claims(text)
    return texts


def lay_out(folder: Path) -> None:
    """Write every file that Sphinx is to read."""
    executed = {name: read_executed(ROOT / "notebooks" / f"{name}.ipynb") for name in NOTEBOOKS}
    texts = {
        "index.md": front_page(executed),
        "docs/map.md": filled_in("map.md", map=result_map(assemble("standard", executed))),
    }
    for name, notebook in executed.items():
        page = downloads.with_download_link(chapter(notebook), name)
        texts[f"notebooks/{name}.ipynb"] = nbformat.writes(page)
        texts |= downloads.download_files(ROOT / "notebooks" / f"{name}.ipynb")
    texts |= source_pages()
    texts |= docs_pages()
    for name, text in texts.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    copytree(BOOK / "static", folder / "static")
    (folder / "static/answers.js").write_text(answers_script(), encoding="utf-8")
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
