"""A real `sam deploy` to MiniStack, and calls through its gateway."""

import json
import os
import subprocess
import time

import boto3
import pytest

from astroapi.keys import digest
from astroctl import smoke
from tests.support.calls import STACK
from tests.support.environment import DUMMY_AWS
from tests.support.sam import EMULATORS_BIN, THIS_ARCHITECTURE, free_ports, listening, sam
from tests.support.servers import ASTROCTL, client

# MiniStack gives the SAM transform no parameters, so only the default header can be tried here.
KEY_HEADER = STACK.key_header
UNKNOWN_TO_MINISTACK = "$context.requestTimeEpoch"
BARE_PREFLIGHT = "answered 200, and allows the headers ''"


class Cloud:
    def __init__(self, url, folder, built):
        self.url, self._folder, self._template = url, folder, built / "for-ministack.yaml"
        # CloudFormation reads ~1 in a media type as a slash, and MiniStack does not.
        self._template.write_text((built / "template.yaml").read_text("utf-8").replace("*~1*", "*/*"), "utf-8")

    def aws(self, service):
        return boto3.client(service, endpoint_url=self.url)

    def deploy(self, stack, *overrides):
        result = sam(
            self._folder,
            *("deploy", "--template-file", self._template, "--stack-name", stack),
            *("--capabilities", "CAPABILITY_IAM", "--resolve-s3", "--no-confirm-changeset"),
            *("--parameter-overrides", f"Architecture={THIS_ARCHITECTURE}", *overrides),
            AWS_ENDPOINT_URL=self.url,
            SAM_CLI_POLL_DELAY="0.5",
        )
        assert result.returncode == 0, (result.stdout + result.stderr)[-4000:]

    def install_gateway_responses(self, stack):
        """MiniStack renders gateway responses, but does not import them from an API's body."""
        gateway = self.aws("apigateway")
        for service in STACK.services.values():
            api_id = self.outputs(stack)[f"{service.logical_id}Id"]
            for kind, response in STACK.responses.items():
                gateway.put_gateway_response(
                    restApiId=api_id,
                    responseType=kind,
                    responseParameters={f"gatewayresponse.header.{n}": v for n, v in response.headers.items()},
                    responseTemplates={"application/json": response.body.replace(UNKNOWN_TO_MINISTACK, "0")},
                    **({"statusCode": str(response.status)} if response.status else {}),
                )
            gateway.create_deployment(restApiId=api_id, stageName=service.name)

    def outputs(self, stack):
        [found] = self.aws("cloudformation").describe_stacks(StackName=stack)["Stacks"]
        return {each["OutputKey"]: each["OutputValue"] for each in found["Outputs"]}

    def service_url(self, stack, service):
        return f"{self.url}/_aws/execute-api/{self.outputs(stack)[service.logical_id + 'Id']}/{service.name}"

    def astroctl(self, line):
        env = os.environ | {"AWS_ENDPOINT_URL": self.url}
        result = subprocess.run([*ASTROCTL, *line.split(), "--json"], env=env, capture_output=True, text=True)
        assert result.returncode == 0, result.stderr
        return json.loads(result.stdout)


@pytest.fixture(scope="module")
def cloud(built, tmp_path_factory):
    folder, [port] = tmp_path_factory.mktemp("ministack"), free_ports(1)
    url = f"http://127.0.0.1:{port}"
    environment = {
        **DUMMY_AWS,
        "AWS_ENDPOINT_URL": url,
        "PATH": f"{EMULATORS_BIN}{os.pathsep}{os.defpath}",
        "HOME": str(folder),
        "TMPDIR": str(folder),
        "BIND_HOST": "127.0.0.1",
        "GATEWAY_PORT": str(port),
        "IOT_MTLS_ENABLED": "0",
        "SFTP_ENABLED": "0",
        "DOCKER_HOST": f"unix://{folder}/no-docker",  # so that it leaves a real engine alone
    }
    with listening([EMULATORS_BIN / "ministack"], port, folder / "log", env=environment, cwd=folder):
        cloud = Cloud(url, folder, built)
        cloud.deploy("shop")
        cloud.install_gateway_responses("shop")
        yield cloud


def both_headers(key):
    """MiniStack runs the authorizer but ignores its usageIdentifierKey, so the digest is sent too."""
    return {KEY_HEADER: key, "x-api-key": digest(key)}


@pytest.mark.parametrize("service", STACK.services.values(), ids=lambda service: service.name)
def test_smoke_passes_through_the_gateway(cloud, service, monkeypatch):
    key, fetch = cloud.astroctl("keys create smoke --plan mega --stack shop")["key"], smoke.fetch

    def fetch_with_digest(method, url, headers):
        sent = next((value for name, value in headers.items() if name.lower() == KEY_HEADER), None)
        return fetch(method, url, headers | ({"x-api-key": digest(sent)} if sent else {}))

    monkeypatch.setattr(smoke, "fetch", fetch_with_digest)
    results = list(smoke.Smoke(service, cloud.service_url("shop", service), KEY_HEADER, key).results())
    assert len(results) > len(service.routes)
    # MiniStack drops a mock integration's headers, so preflight gets through without a key but allows nothing.
    faults = [(result.check, result.fault) for result in results if result.fault]
    assert faults == [(f"{service.name} preflight on every route", f"{next(iter(service.routes))} {BARE_PREFLIGHT}")]


def test_a_quota_runs_out_in_one_service_alone_and_a_revoked_key_stops(cloud):
    made = cloud.astroctl("keys create ada --plan starter --service sidereal --service sundial --stack shop")
    [plan] = [
        each
        for each in cloud.aws("apigateway").get_usage_plans()["items"]
        if each["name"] == "shop-sidereal-api-starter"
    ]
    assert plan["quota"]["limit"] == 41500
    cloud.aws("apigateway").update_usage_plan(
        usagePlanId=plan["id"], patchOperations=[{"op": "replace", "path": "/quota/limit", "value": "3"}]
    )

    def meta(service):
        time.sleep(0.2)  # under the plan's rate
        return client(cloud.service_url("shop", STACK.services[service])).get(
            "/v1/meta", headers=both_headers(made["key"])
        )

    assert [meta("sidereal-api").status_code for _ in range(3)] == [200] * 3
    refused = meta("sidereal-api")
    assert (refused.status_code, refused.json()["error"]["code"]) == (429, "quota_exceeded")
    assert (meta("sundial-api").status_code, meta("starmagnitude-api").status_code) == (200, 403)
    cloud.astroctl("keys revoke ada --delete --stack shop")  # MiniStack stores enabled="false" as a true string
    assert meta("sundial-api").status_code == 403


def test_a_second_stack_with_every_option_shares_the_account(cloud):
    certificate = cloud.aws("acm").request_certificate(DomainName="api.example.org")["CertificateArn"]
    zone = cloud.aws("route53").create_hosted_zone(Name="example.org", CallerReference="1")["HostedZone"]["Id"]
    cloud.deploy(
        "shop-two",
        *("AlarmEmail=ops@example.org", "AccessLogs=enabled-with-role", "DomainName=api.example.org"),
        *(f"CertificateArn={certificate}", f"HostedZoneId={zone.rpartition('/')[2]}"),
    )
    assert cloud.outputs("shop-two")["SundialUrl"] == "https://api.example.org/sundial-api"
    mappings = cloud.aws("apigateway").get_base_path_mappings(domainName="api.example.org")["items"]
    assert {each["basePath"] for each in mappings} == STACK.services.keys()
    cloud.astroctl("keys create bo --plan free --stack shop")
    assert cloud.astroctl("keys list --stack shop-two") == []
