"""Running functions in processes of their own, in turns, so that a drift of the machine touches all alike."""

import json
import subprocess
import sys
import sysconfig
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import median
from tempfile import NamedTemporaryFile
from typing import Any, NamedTuple

from astroctl.template import read_stack
from tools.routes import example_event

ROOT = Path(__file__).resolve().parent.parent
STACK = read_stack()
ROUTES = {route.full_path: route for route in STACK.routes}
# Last on every path, ours too: Powertools imports botocore where it can, and on Lambda it can.
_INSTALLED = Path(sysconfig.get_path("purelib"))
_BATCH_MS = 40

Row = tuple[str, str, str, bool]
"""A measure, its result, its target, and whether that is met."""


class Subject(NamedTuple):
    handler: str
    paths: tuple[Path, ...]
    event: dict[str, Any]
    later_events: tuple[dict[str, Any], ...] = ()
    """Where there are some, timed calls take them in turn."""


def ours(built: Path, target: str, body: bytes | None = None) -> Subject:
    path, _, query = target.partition("?")
    function = ROUTES[path].function
    paths = built / function.logical_id, built / "SharedLayer" / "python", _INSTALLED
    return Subject(function.handler, paths, example_event(ROUTES[path], query, body))


def peer(built: Path, handler: str, target: str, body: bytes | None = None) -> Subject:
    """With the layer's own Powertools, numpy and ERFA, and all else with its bytecode from this environment."""
    paths = ROOT / "benchmarks", built / "SharedLayer" / "python", _INSTALLED
    return Subject(f"peers.{handler}", paths, ours(built, target, body).event)


class Instance:
    def __init__(self, process: "subprocess.Popen[str]", start_ms: float) -> None:
        self._process, self.start_ms = process, start_ms

    def ask(self, order: object) -> Any:
        assert self._process.stdin and self._process.stderr
        print(order, file=self._process.stdin, flush=True)
        return json.loads(self._process.stderr.readline())


@contextmanager
def instance(subject: Subject) -> Iterator[Instance]:
    with NamedTemporaryFile("w") as event:  # an upload is too large for an argument
        json.dump([subject.event, *subject.later_events], event)
        event.flush()
        with _started(subject, event.name) as running:
            yield running


@contextmanager
def _started(subject: Subject, event_path: str) -> Iterator[Instance]:
    command = [sys.executable, "-S", "-P", str(ROOT / "benchmarks" / "instance.py"), subject.handler, event_path]
    environment = STACK.environment | {"PYTHONPATH": ":".join(map(str, subject.paths)), "HOME": str(Path.home())}
    pipes: Any = {"stdin": subprocess.PIPE, "stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    started_s = time.perf_counter()
    with subprocess.Popen(command, env=environment, text=True, **pipes) as process:
        assert process.stderr
        status = process.stderr.readline()
        start_ms = (time.perf_counter() - started_s) * 1000
        if status != "200\n":
            raise RuntimeError(f"{subject.handler} did not answer 200: {status}{process.communicate()[1]}")
        yield Instance(process, start_ms)


def in_turns(measures: Mapping[str, Callable[[], float]], rounds: int) -> dict[str, float]:
    """The median of each, after one round that is thrown away."""
    samples = [{name: measure() for name, measure in measures.items()} for _ in range(rounds + 1)][1:]
    return {name: median(sample[name] for sample in samples) for name in measures}


def cold_ms(subjects: Mapping[str, Subject], rounds: int) -> dict[str, float]:
    def starter(subject: Subject) -> Callable[[], float]:
        def start() -> float:
            with instance(subject) as started:
                return started.start_ms

        return start

    return in_turns({name: starter(subject) for name, subject in subjects.items()}, rounds)


def warm_timer(running: Instance) -> Callable[[], float]:
    calls = max(int(_BATCH_MS / running.ask(2)), 1)
    return lambda: float(running.ask(calls))


def warm_ms(subjects: Mapping[str, Subject], rounds: int) -> dict[str, float]:
    with ExitStack() as stack:
        return in_turns(
            {name: warm_timer(stack.enter_context(instance(each))) for name, each in subjects.items()}, rounds
        )


def asked(subject: Subject, order: str) -> Any:
    with instance(subject) as running:
        running.ask(2)
        return running.ask(order)


def faster(measure: str, our_ms: float, name: str, their_ms: float, target: float) -> Row:
    ratio = their_ms / our_ms
    return (
        measure,
        f"{our_ms:.3g} ms: {ratio:.3g}× faster than {name} ({their_ms:.4g} ms)",
        f"≥ {target}×",
        ratio >= target,
    )
