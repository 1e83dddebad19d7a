"""The instances and witnesses of a ledger, as Markdown."""

from proofs_checks.evidence.entries import Instance, Witness
from proofs_checks.evidence.sentences import instance_sentence, witness_sentence
from proofs_checks.report.typesetting import as_markdown


def instance_text(instance: Instance) -> str:
    """The fields of an instance."""
    return as_markdown(instance_sentence(instance))


def witness_text(witness: Witness) -> str:
    """An instance, and how the claim fails on it. There is no full stop at the end."""
    return as_markdown(witness_sentence(witness))
