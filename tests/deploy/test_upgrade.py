"""A stack of 1.0.0, with a customer, upgraded on MiniStack by the steps in docs/deploy.md."""

import json
import subprocess
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest

from astrocore import __version__
from tests.support.calls import STACK
from tests.support.environment import ROOT
from tests.support.ministack import both_headers, ministack
from tests.support.sam import EMULATORS_BIN, THIS_ARCHITECTURE, build
from tests.support.servers import client

RELEASE = "2ede6c6"
SIDEREAL = STACK.services["sidereal-api"]
GMST = "/v1/gmst?date=2000-01-01&time=12:00"


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    source = tmp_path_factory.mktemp("released")
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True)
    assert archive.returncode == 0, f"This test needs a clone with commit {RELEASE} in its history."
    subprocess.run(["tar", "-x", "-C", source], input=archive.stdout, check=True)
    return build(tmp_path_factory.mktemp("released-built"), THIS_ARCHITECTURE, source)


def with_aliases(template):
    """The guide's first step."""
    edited = template.replace("Globals:\n  Function:\n", "Globals:\n  Function:\n    AutoPublishAlias: live\n")
    assert edited != template
    return edited


@contextmanager
def calling(cloud, logical_id):
    """The statuses that a function's alias gives meanwhile.

    Not through the gateway: MiniStack replaces an API whose body changes, where CloudFormation updates it in place.
    """
    found = cloud.aws("cloudformation").describe_stack_resource(StackName="shop", LogicalResourceId=logical_id)
    name, event = found["StackResourceDetail"]["PhysicalResourceId"], (ROOT / f"events/{logical_id}.json").read_bytes()
    functions, statuses, done = cloud.aws("lambda"), Counter(), threading.Event()

    def call():
        while not done.wait(0.05):
            answer = json.load(functions.invoke(FunctionName=name, Qualifier="live", Payload=event)["Payload"])
            statuses[answer.get("statusCode") or answer.get("errorMessage")] += 1

    with ThreadPoolExecutor(1) as pool:
        calls = pool.submit(call)
        try:
            yield statuses
        finally:
            done.set()
        calls.result()


def test_an_upgrade_keeps_keys_and_plans_and_has_no_gap(released, built, tmp_path):
    with ministack(tmp_path) as cloud:

        def customers():
            plans = {each["name"]: each["id"] for each in cloud.aws("apigateway").get_usage_plans()["items"]}
            return plans, cloud.astroctl("keys list --stack shop")

        def data(path):
            return client(cloud.service_url("shop", SIDEREAL)).get(path, headers=both_headers(key)).json()["data"]

        cloud.deploy(released, "shop")
        key = cloud.astroctl("keys create ada --plan pro --stack shop")["key"]
        before = customers(), data(GMST)
        assert data("/v1/meta")["version"] == "1.0.0"

        cloud.deploy(released, "shop", edit=with_aliases)
        with calling(cloud, "SiderealGmst") as statuses:
            cloud.deploy(built, "shop")

        assert statuses.keys() == {200} and statuses[200] > 10
        assert (customers(), data(GMST)) == before
        assert data("/v1/meta")["version"] == __version__
        assert data("/v1/meta")["endpoints"].keys() >= {"GET /v1/gmst", "POST /v1/night"}


def test_the_released_handlers_run_on_this_layer(released, built):
    program = (
        "import importlib, json, sys; print(importlib.import_module(sys.argv[1]).handler(json.load(sys.stdin), 0))"
    )
    routes = [route for route in STACK.routes if (released / route.function.logical_id).exists()]
    assert len(routes) == 30
    for function in (route.function for route in routes):
        # Last comes the function's new package: a drawing's letters now need the libraries in it.
        paths = released / function.logical_id, built / "SharedLayer" / "python", built / function.logical_id
        result = subprocess.run(
            [EMULATORS_BIN / "python", "-S", "-P", "-c", program, function.module],
            input=(ROOT / f"events/{function.logical_id}.json").read_text("utf-8"),
            env={"PYTHONPATH": ":".join(map(str, paths))},
            capture_output=True,
            text=True,
        )
        assert "'statusCode': 200" in result.stdout, (function.logical_id, result.stdout[:500], result.stderr)
