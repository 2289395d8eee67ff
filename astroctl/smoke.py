"""`astroctl smoke`: check a running deployment from outside, above all for what no emulator can prove."""

import json
import time
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from typing import Any, NamedTuple
from urllib.parse import urlencode, urlsplit

from astroctl.errors import Problem
from astroctl.keys.model import new_secret
from astroctl.template import Service

# What a browser sends, whose first type is never a download's own.
_ACCEPT = "text/html,application/xhtml+xml,*/*;q=0.8"
_FILE_MARKS = {
    "application/pdf": (b"%PDF-", b"%%EOF"),
    "image/svg+xml": (b"<?xml", b"</svg>"),
    "image/vnd.dxf": (b"0", b"EOF"),
    "text/csv": (b"", b""),
}


class Reply(NamedTuple):
    status: int
    headers: dict[str, str]
    body: bytes

    @property
    def media_type(self) -> str:
        return self.headers.get("content-type", "").partition(";")[0]


class Result(NamedTuple):
    check: str
    fault: str | None


class Fault(Exception):
    pass


def fetch(method: str, url: str, headers: Mapping[str, str]) -> Reply:
    """With http.client, which keeps a header's letter case and follows no redirect that could take the key."""
    parts = urlsplit(url)
    connection = (HTTPSConnection if parts.scheme == "https" else HTTPConnection)(parts.netloc, timeout=30)
    try:
        connection.request(method, parts.path + (parts.query and f"?{parts.query}"), headers=dict(headers))
        response = connection.getresponse()
        return Reply(response.status, {name.lower(): value for name, value in response.getheaders()}, response.read())
    except (OSError, HTTPException) as error:
        raise Problem(f"Cannot reach {parts.netloc}: {error}.") from None
    finally:
        connection.close()


def service_urls(url: str, services: Mapping[str, Service]) -> dict[str, str]:
    """From the URL of all the services, or of one."""
    url = url.rstrip("/")
    try:
        parts = urlsplit(url)
        is_usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and url.isascii()
    except ValueError:
        is_usable = False
    if not is_usable:
        raise Problem(f"{url!r} is not a URL such as https://api.example.org or http://127.0.0.1:3000.")
    last = url.rpartition("/")[2]
    return {last: url} if last in services else {name: f"{url}/{name}" for name in services}


class Smoke:
    def __init__(self, service: Service, url: str, key_header: str, key: str) -> None:
        self._service, self._url, self._key_header, self._key = service, url, key_header, key

    def wait_for_key(self, longest_s: float) -> None:
        """A new key takes minutes to reach every gateway host, so one success is not enough."""
        deadline_s, run = time.monotonic() + longest_s, 0
        while run < 5 and time.monotonic() < deadline_s:
            run = run + 1 if self._get("/v1/meta", self._key).status != 403 else 0
            time.sleep(0.2 if run else 3)

    def results(self) -> Iterator[Result]:
        for name, check in self._checks():
            try:
                check()
                yield Result(f"{self._service.name} {name}", None)
            except Fault as fault:
                yield Result(f"{self._service.name} {name}", str(fault))

    def _checks(self) -> Iterator[tuple[str, Callable[[], object]]]:
        examples = self._examples()
        for path, route in self._service.routes.items():
            if route.needs_key:
                for query in examples.get(path, [""]):
                    yield f"{path}{query and '?'}{query}", partial(self._answers, f"{path}?{query}", self._key)
            else:
                yield f"{path} without a key", partial(self._expect, 200, path, None)
        yield "a key header in mixed case", partial(self._answers, "/v1/meta", self._key, self._key_header.title())
        yield "two routes within the authorizer's cache period", self._two_routes
        yield "400 for bad input", partial(self._refuses, 400, "unknown_parameter", "/v1/meta?nonsense=1", self._key)
        yield "401 without a key", partial(self._refuses, 401, "unauthorized", "/v1/meta", None)
        yield "401 for a malformed key", partial(self._refuses, 401, "unauthorized", "/v1/meta", "nonsense")
        yield "403 for an unknown key", partial(self._refuses, 403, "forbidden", "/v1/meta", new_secret())
        yield "404 for an unknown route", partial(self._refuses, 404, "not_found", "/v1/nonsense", self._key)
        yield "preflight on every route", self._preflights

    def _examples(self) -> dict[str, list[str]]:
        """From the deployment's own OpenAPI document, which has a check of its own."""
        try:
            paths = json.loads(self._get("/openapi.json", None).body)["paths"]
            return {path: [urlencode(each) for each in item["get"]["x-examples"]] for path, item in paths.items()}
        except (ValueError, LookupError, TypeError):
            return {}

    def _get(self, path: str, key: str | None, header: str | None = None) -> Reply:
        headers = {"Accept": _ACCEPT} | ({header or self._key_header: key} if key else {})
        for _ in range(4):
            reply = fetch("GET", self._url + path, headers)
            if reply.status != 429 or "retry-after" not in reply.headers:
                return reply
            time.sleep(1)
        return fetch("GET", self._url + path, headers)

    def _expect(self, status: int, path: str, key: str | None, header: str | None = None) -> Reply:
        reply = self._get(path, key, header)
        if reply.status != status:
            raise Fault(f"answered {reply.status}, not {status}: {_envelope(reply).get('message', 'no envelope')!r}")
        for name in ("access-control-allow-origin", "x-request-id"):
            if name not in reply.headers:
                raise Fault(f"has no {name} header")
        return reply

    def _answers(self, path: str, key: str, header: str | None = None) -> None:
        reply = self._expect(200, path, key, header)
        if marks := _FILE_MARKS.get(reply.media_type):
            body = reply.body.strip()
            if not (body and body.startswith(marks[0]) and body.endswith(marks[1])):
                raise Fault(f"sent a {reply.media_type} that starts with {body[:12]!r}: is it still in base64?")
        elif not _envelope(reply).get("success"):
            raise Fault("sent no envelope")
        elif _envelope(reply)["meta"]["request_id"] != reply.headers["x-request-id"]:
            raise Fault("has one request id in its header and another in its body")

    def _refuses(self, status: int, code: str, path: str, key: str | None) -> None:
        if (_envelope(self._expect(status, path, key)).get("error") or {}).get("code") != code:
            raise Fault(f"is not an envelope with the code {code}")

    def _two_routes(self) -> None:
        """A cached policy that names only the first route would give 403 on the second."""
        other = next(path for path, route in self._service.routes.items() if route.needs_key and path != "/v1/meta")
        self._expect(200, "/v1/meta", self._key)
        self._expect(400, f"{other}?nonsense=1", self._key)

    def _preflights(self) -> None:
        asking = {
            "Accept": "*/*",
            "Origin": "https://example.org",
            "Access-Control-Request-Method": "GET",
            "Access-Control-Request-Headers": self._key_header,
        }
        for path in self._service.routes:
            status, headers, _ = fetch("OPTIONS", self._url + path, asking)
            allowed = headers.get("access-control-allow-headers", "").lower().split(",")
            if status != 200 or self._key_header.lower() not in allowed or "access-control-allow-origin" not in headers:
                raise Fault(f"{path} answered {status}, and allows the headers {','.join(allowed)!r}")


def _envelope(reply: Reply) -> dict[str, Any]:
    try:
        body = json.loads(reply.body)
    except ValueError:
        return {}
    return body if isinstance(body, dict) else {}
