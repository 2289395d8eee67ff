"""The routes that need no key."""

import json
import os
from collections.abc import Callable
from functools import cache
from typing import Any

from astroapi import envelope
from astroapi.catalogue import GENERATED
from astroapi.endpoint import Handler
from astroapi.envelope import File

_CACHE = {"cache-control": "public, max-age=300"}


def openapi_handler(service: str) -> Handler:
    def build() -> File:
        return File(envelope.encode(_openapi_document(service)), "application/json", _CACHE)

    return _constant_handler(f"/{service}/openapi.json", build)


def _constant_handler(route: str, build: Callable[[], File]) -> Handler:
    built = cache(build)
    return Handler(route, "", lambda event, context: (built(), ()))


def _openapi_document(service: str) -> dict[str, Any]:
    document: dict[str, Any] = json.loads((GENERATED / f"{service}.openapi.json").read_bytes())
    scheme = document["components"]["securitySchemes"]["key"]
    scheme["name"] = os.environ.get("KEY_HEADER", scheme["name"])
    return document
