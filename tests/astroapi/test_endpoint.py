"""The handler wrapper and the authorizer."""

import hashlib
import io
import json
import math

import pytest

from astroapi.endpoint import Endpoint
from astroapi.log import logger
from astroapi.parameters import Number
from astroapi.query import Query
from astroctl.local.lambdas import authorizer_event, invoke
from tests.support.calls import STACK, respond


@pytest.fixture
def log():
    previous = logger.registered_handler.setStream(stream := io.StringIO())
    yield stream
    logger.registered_handler.setStream(previous)


class OneNumber(Query):
    x = Number("A number.", unit="", within=(0, 1e9), example="1")


def raises(query: OneNumber):
    raise ValueError(f"cannot use {query.x}")


def gives_nan(query: OneNumber):
    return {"value": math.nan}


@pytest.mark.parametrize("compute", [raises, gives_nan])
def test_a_fault_is_a_bare_500_and_is_logged_without_the_callers_values(compute, log):
    event = {"queryStringParameters": {"x": "987654"}, "requestContext": {"requestId": "abc"}}
    response = Endpoint(compute, "", [], module="sundial.broken")(event, None)
    assert response["statusCode"] == 500
    assert json.loads(response["body"])["error"] == {"code": "internal_error", "parameter": None}
    assert "ValueError" not in response["body"]
    line = json.loads(log.getvalue())
    assert (line["level"], line["request_id"], line["error"], line["status"]) == (
        "ERROR",
        "abc",
        "ValueError",
        500,
    )
    assert line["trace"] and "987654" not in log.getvalue()


def test_each_request_logs_one_line_that_owes_nothing_to_the_last(log):
    respond("/sundial-api/v1/gnomon?my_secret_name=1")
    respond("/sundial-api/v1/gnomon?latitude_deg=50")
    refused, answered = map(json.loads, log.getvalue().splitlines())
    assert (refused["status"], refused["error"]) == (400, "unknown_parameter")
    assert "error" not in answered and answered["duration_ms"] >= 0
    assert "my_secret_name" not in log.getvalue()


def test_the_authorizer_allows_the_whole_stage_and_passes_on_only_a_digest():
    key = "oanor_live_" + "k" * 40
    verdict = invoke(STACK.authorizer, authorizer_event(STACK.routes[0], key), "id")
    assert verdict["usageIdentifierKey"] == hashlib.sha256(key.encode()).hexdigest()
    [rule] = verdict["policyDocument"]["Statement"]
    assert rule["Resource"] == "arn:aws:execute-api:us-east-1:123456789012:local/starmagnitude-api/*"
    assert key not in json.dumps(verdict)
