import json
import subprocess
import sys
from pathlib import Path

import pytest
from openapi_spec_validator import OpenAPIV31SpecValidator

from astroapi.manual.pages import openapi_handler
from tests.support.calls import STACK, file
from tests.support.servers import gateway, make_key, unthrottled

each_service = pytest.mark.parametrize("service", STACK.services)


@each_service
def test_the_document_is_valid_and_complete(service):
    document = json.loads(file(f"/{service}/openapi.json"))
    OpenAPIV31SpecValidator(document).validate()
    assert document["paths"].keys() == {
        path for path, route in STACK.services[service].routes.items() if route.needs_key
    }
    for operation in (each for item in document["paths"].values() for each in item.values()):
        assert operation["summary"] and operation["responses"].keys() >= {"200", "400", "401", "403", "429"}
        assert all(each["description"] and "example" in each for each in operation["parameters"])


def test_the_document_names_the_deployed_key_header(monkeypatch):
    monkeypatch.setenv("KEY_HEADER", "x-sky-key")
    document = json.loads(openapi_handler("sundial-api")({}, None)["body"])
    assert document["components"]["securitySchemes"]["key"]["name"] == "x-sky-key"


@each_service
def test_schemathesis_finds_no_500_and_no_answer_outside_the_schema(service, tmp_path):
    checks = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
    with gateway(tmp_path, unthrottled()) as url:
        command = [
            *(Path(sys.executable).with_name("schemathesis"), "run", f"{url}/{service}/openapi.json"),
            *("--url", f"{url}/{service}", "--header", f"x-oanor-key: {make_key(tmp_path, 'mega')}"),
            *("--checks", checks, "--phases", "examples,fuzzing", "--max-examples", "40", "--seed", "1"),
        ]
        result = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
    assert result.returncode == 0, result.stdout
    assert " passed" in result.stdout
