"""Requests with known answers, one to a line in cases/, each with its source.

`fields` maps a dotted path (# is a list's length) to a value or to [value, tolerance]. `exactly` is all of
`data` and `including` is part of it, where … is any prose. `refused` is the parameter that a 400 blames.
"""

import json
import re
from datetime import datetime

import pytest

from tests.support.calls import answer, refusal
from tests.support.environment import ROOT

FILES = sorted((ROOT / "tests/cases").glob("*.jsonl"))
CASES = [json.loads(line) for path in FILES for line in path.read_text("utf-8").splitlines()]


def field(value, path):
    for step in path.split("."):
        value = len(value) if step == "#" else value[int(step) if isinstance(value, list) else step]
    return value


def assert_matches(got, want, *, closed):
    if isinstance(want, dict):
        assert got.keys() == want.keys() if closed else got.keys() >= want.keys()
        for name in want:
            assert_matches(got[name], want[name], closed=closed)
    elif want == "…":
        assert isinstance(got, str) and got
    else:
        assert (got, type(got)) == (want, type(want))


def test_there_are_cases_and_each_names_its_source():
    assert CASES
    assert all(case["source"] and case.keys() & {"refused", "fields", "exactly", "including"} for case in CASES)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["request"])
def test_case(case):
    if "refused" in case:
        blamed, _ = refusal(case["request"])
        assert case["refused"] in (True, blamed)
        return
    body = answer(case["request"])
    assert re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z", body["meta"]["timestamp"])
    assert body["message"] == case.get("message", body["message"])
    assert "warnings" in body["meta"] or not case.get("warns")
    assert_matches(body["data"], case.get("exactly") or case.get("including", {}), closed="exactly" in case)
    for path, want in case.get("fields", {}).items():
        got = field(body["data"], path)
        if not isinstance(want, list):
            assert got == want, path
        elif isinstance(want[0], str):
            assert abs((datetime.fromisoformat(got) - datetime.fromisoformat(want[0])).total_seconds()) <= want[1]
        else:
            assert abs(got - want[0]) <= want[1], path
