"""Each built function under AWS's Runtime Interface Emulator, the program behind `sam local invoke`."""

import json
import shutil

import pytest

from benchmarks.catalogue import stars
from tests.support.calls import ROUTES, STACK
from tests.support.environment import DUMMY_AWS, ROOT
from tests.support.sam import EMULATORS_BIN, THIS_ARCHITECTURE, free_ports, listening, workbook
from tests.support.servers import client
from tools.generate import event_path
from tools.routes import endpoints, example_event, examples

FUNCTIONS = [STACK.authorizer, *(route.function for route in STACK.routes)]
EXAMPLES = {
    route.function: [example_event(route, *each) for each in examples(endpoint)[1:]]
    for service in STACK.services.values()
    for route, endpoint in endpoints(service)
}
for path, query, body in [
    ("/starmagnitude-api/v1/catalogue", "", workbook()),
    ("/starmagnitude-api/v1/catalogue", "zero_point=gaia_dr3&prior=gaia_edr3", stars(3)),
    ("/sidereal-api/v1/night", "date=2025-01-01&latitude=50&longitude=0", workbook()),
    ("/sidereal-api/v1/lst", "date=1947-06-01&longitude=18&timezone=Europe/Stockholm", None),
    ("/sidereal-api/v1/lst", "date=2025-01-01&longitude=18&timezone=W.+Europe+Standard+Time", None),
    ("/sidereal-api/v1/transit", "date=2025-01-01&latitude=50&longitude=0&target=M31", None),
    ("/sidereal-api/v1/table", "date=2000-01-01&longitude=0&step_seconds=86400&count=400&model=iau2006", None),
]:  # each needs a library or a data file of its own
    EXAMPLES[ROUTES[path].function].append(example_event(ROUTES[path], query, body))


@pytest.fixture(scope="module")
def runtime(tmp_path_factory):
    """The emulator, and a folder with the runtime's client and nothing else."""
    folder = tmp_path_factory.mktemp("runtime")
    [emulator] = ROOT.glob(f".venv-sam/lib/*/site-packages/samcli/local/rapid/aws-lambda-rie-{THIS_ARCHITECTURE}")
    shutil.copy(emulator, folder / "rie")
    (folder / "rie").chmod(0o755)
    [packages] = EMULATORS_BIN.parent.glob("lib/*/site-packages")
    for pattern in ("awslambdaric", "runtime_client*", "simplejson", "snapshot_restore_py*"):
        for path in packages.glob(pattern):
            (folder / path.name).symlink_to(path)
    return folder


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.logical_id)
def test_the_function_answers_with_only_its_package_and_the_layer(function, built, runtime, tmp_path):
    port, api_port = free_ports(2)
    package = built / function.logical_id
    environment = {
        **DUMMY_AWS,
        **STACK.environment,
        "PYTHONPATH": f"{package}:{built / 'SharedLayer' / 'python'}:{runtime}",
        "LAMBDA_TASK_ROOT": str(package),
        "AWS_LAMBDA_LOG_FORMAT": "JSON",
        "AWS_LAMBDA_LOG_LEVEL": "INFO",
        "HOME": str(tmp_path),
    }
    command = [
        *(runtime / "rie", "--runtime-interface-emulator-address", f"127.0.0.1:{port}"),
        *("--runtime-api-address", f"127.0.0.1:{api_port}"),
        *(EMULATORS_BIN / "python", "-S", "-m", "awslambdaric", function.handler),  # -S: no site-packages
    ]
    events = [json.loads(event_path(function).read_text("utf-8")), *EXAMPLES.get(function, [])]
    with listening(command, port, tmp_path / "log", cwd=package, env=environment):
        http = client(f"http://127.0.0.1:{port}")
        answers = [http.post("/2015-03-31/functions/function/invocations", json=event).json() for event in events]
        if function is STACK.authorizer:
            refused = http.post(
                "/2015-03-31/functions/function/invocations", json=events[0] | {"authorizationToken": "x"}
            )
            assert refused.json()["errorMessage"] == "Unauthorized"
    log = (tmp_path / "log").read_text()
    if function is STACK.authorizer:
        assert len(answers[0]["usageIdentifierKey"]) == 64 and events[0]["authorizationToken"] not in log
    else:
        assert [answer.get("statusCode") for answer in answers] == [200] * len(events), log
        assert log.count('"message":"request"') == log.count('"level":') == len(events), log
