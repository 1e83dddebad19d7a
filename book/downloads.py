"""Each chapter's notebook as a file, and the link by which the chapter offers it."""

import json
from copy import deepcopy
from pathlib import Path

from proofs_checks.runner.execute import Notebook

FOLDER = "downloads"
"""Sphinx copies what this folder holds to the root of the site, and makes no pages of it."""


def download_files(notebook: Path) -> dict[str, str]:
    """The notebook by its path, and a script that holds it, which static/download.js explains."""
    text = notebook.read_text(encoding="utf-8")
    path = f"{FOLDER}/notebooks/{notebook.name}"
    script = f"saveNotebook({json.dumps(notebook.name)}, {json.dumps(text)});\n"
    return {path: text, f"{path}.js": script}


def with_download_link(chapter: Notebook, name: str) -> Notebook:
    """A copy of the chapter, with the link under its title."""
    notebook = deepcopy(chapter)
    title, _, rest = notebook.cells[0].source.partition("\n")
    link = f'<a href="{name}.ipynb" download>Download this chapter as a notebook</a>'
    offer = f'<p class="download-notebook">{link}. It runs where ocrs is installed.</p>'
    notebook.cells[0].source = f"{title}\n\n{offer}\n\n{rest}"
    return notebook
