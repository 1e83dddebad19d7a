"""References to other papers, as Markdown."""

from proofs_checks.paper.results import Source
from proofs_checks.report.markdown import escape


def citation(source: Source) -> str:
    """The authors, the title, and a link to the paper on arXiv."""
    authors = escape(", ".join(source.authors))
    link = f"[arXiv:{source.arxiv}](https://arxiv.org/abs/{source.arxiv})"
    return f"{authors}, *{escape(source.title)}*, {link}"
