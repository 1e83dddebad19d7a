"""`ocrs select`: one decision for each line of input, before the next is read."""

import codecs
import json
from collections.abc import Iterator
from typing import BinaryIO

from ocrs.cli.instance import Instance
from ocrs.cli.report import printable
from ocrs.errors import InputError
from ocrs.schemes.online import Run

MOST_BYTES = 2**20
BOMS = {codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}


def lines(source: BinaryIO) -> Iterator[str]:
    """Each line as soon as it is complete. UTF-8, or UTF-16 after a byte-order mark."""
    decoder, head, line = None, b"", list[str]()
    while byte := source.read(1):
        if decoder is None:
            if (head := head + byte) in (b"\xff", b"\xfe"):
                continue
            decoder, byte = codecs.getincrementaldecoder(BOMS.get(head, "utf-8-sig"))(), head
        if (text := decoder.decode(byte)) == "\n":
            yield "".join(line).removesuffix("\r")
            line.clear()
        elif len(line) > MOST_BYTES:
            raise InputError(f"a line is longer than {MOST_BYTES:,} bytes")
        else:
            line.append(text)
    if decoder and (rest := "".join(line) + decoder.decode(b"", final=True)):
        yield rest.removesuffix("\r")


def select(file: Instance, run: Run, source: BinaryIO, as_json: bool) -> None:
    """Offer each element that is named. Blank lines are skipped."""
    known, number = set(file.elements), 1
    try:
        for line in lines(source):
            if line in known or line.strip():
                e = line if line in known else file.element(line.strip())
                accepted = run.offer(e)
                text = f"{'accept' if accepted else 'reject'} {printable(e)}"
                print(
                    json.dumps({"element": e, "accepted": accepted}) if as_json else text,
                    flush=True,
                )
            number += 1
    except (InputError, UnicodeError) as error:
        cause = error if isinstance(error, InputError) else "this is not UTF-8"
        raise InputError(f"standard input, line {number}: {cause}") from None
