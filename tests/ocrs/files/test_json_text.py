import json

import pytest
from command_line import ONE, answer

POINT = {"constraints": ONE, "x": {"a # b": 0.5, "http://c /* d */": 0.25}}
TEXT = json.dumps(POINT, indent=1)
WRAPPED = {
    "a comment line": f'# my "first" try [\n{TEXT}\n// the end',
    "comments after the lines": TEXT.replace("\n", " // 2 of them\r\n"),
    "a block comment": f"/* one\ntwo */{TEXT}",
    "a fence": f"```json\n{TEXT}\n```\n",
    "a fence within prose": f'Here is "it":\r\n\r\n~~~\r\n{TEXT}\r\n~~~\r\nThat is {{all}}.',
}
CAUSES = {
    "single quotes": ("{'x': 1}", "column 2: not JSON: text must stand in straight double quotes"),
    "curly quotes": ("{“x”: 1}", "straight double quotes"),
    "a bare name": ("{x: 1}", "a name must stand in double quotes"),
    "Python": ('{"b": None}', "this is Python"),
    "a bare fraction": ('{"b": 1/3}', "a fraction must stand in quotes"),
    "a floor division": ('{"b": 4//2\n}', "a fraction must stand in quotes"),
    "a decimal comma": ('{"b": 0,5}', "a number has no comma in it"),
    "no leading zero": ('{"b": .5}', "a digit before its point"),
    "a percentage": ('{"b": 5%}', "write a percentage as a decimal"),
    "a no-break space": ('{"b":\u00a01}', "U+00A0"),
    "a Windows path": ('{"values": "C:\\data.csv"}', "a backslash must be doubled"),
    "cut short": ('{"b": [1', "ends before its brackets are closed"),
    "two instances": ("{}\n{}", "line 2, column 1: not JSON: there is more"),
    "a CSV file": ("who,bid\nAda,1", 'it may name a CSV file under "values"'),
    "two fenced blocks": ("```\n{}\n```\n```\n{}\n```", "one Markdown block"),
    "a place below a comment": ("```\n/*\n*/ {]\n```", "line 3, column 5"),
}


@pytest.mark.parametrize("text", WRAPPED.values(), ids=WRAPPED)
def test_comments_and_fences_are_passed_over(run_ocrs, text):
    assert answer(run_ocrs, "selectability", text) == answer(run_ocrs, "selectability", POINT)


@pytest.mark.parametrize(("text", "cause"), CAUSES.values(), ids=CAUSES)
def test_what_is_not_json_has_its_cause_named(run_ocrs, text, cause):
    status, _, err = run_ocrs("selectability", text)
    assert status == 2 and cause in err
