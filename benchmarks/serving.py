"""`astroctl serve` under load, on loopback."""

import asyncio
import os
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import quantiles
from typing import NamedTuple

from astroctl.keys.local import LocalKeys
from astroctl.keys.model import new_secret
from benchmarks.timing import ROOT, STACK

CONNECTIONS = 32


class Server(NamedTuple):
    pid: int
    port: int
    key: str
    state_dir: Path

    def counted(self) -> int:
        with LocalKeys(self.state_dir) as keys:
            return sum(keys.used(keys.all()).values())

    def resident_mb(self) -> float:
        return int(Path(f"/proc/{self.pid}/status").read_text().partition("VmRSS:")[2].split()[0]) * 1024 / 1e6


class Load(NamedTuple):
    statuses: Counter[int]
    counted: int
    per_s: float
    p50_ms: float
    p99_ms: float
    early_mb: float
    late_mb: float


@contextmanager
def server(built: Path) -> Iterator[Server]:
    """On the built layer, with keys and counting on, but with limits too high to reach."""
    with tempfile.TemporaryDirectory() as name:
        folder, key = Path(name), new_secret()
        template = re.sub(r"Limit: \d+", "Limit: 1000000000", (ROOT / "template.yaml").read_text("utf-8"))
        (folder / "template.yaml").write_text(template, "utf-8")
        (folder / "functions").symlink_to(ROOT / "functions")
        with LocalKeys(folder) as keys:
            keys.create("bench", key, dict.fromkeys(STACK.services, "mega"))
        command = [
            sys.executable,
            "-m",
            "astroctl",
            "serve",
            "--port=0",
            f"--state={folder}",
            f"--template={folder}/template.yaml",
        ]
        environment = os.environ | {"PYTHONPATH": str(built / "SharedLayer" / "python")}
        with (folder / "log").open("w") as log, subprocess.Popen(command, stdout=log, env=environment) as process:
            try:
                while not (found := re.search(r"127\.0\.0\.1:(\d+) ", (folder / "log").read_text())):
                    if process.poll() is not None:
                        raise RuntimeError("astroctl serve did not start")
                    time.sleep(0.05)
                yield Server(process.pid, int(found[1]), key, folder)
            finally:
                process.terminate()


def load(server: Server, targets: list[str], seconds: float) -> Load:
    statuses: Counter[int] = Counter()
    latencies_ms: list[float] = []
    before, end_s = server.counted(), time.perf_counter() + seconds

    async def caller(target: str) -> None:
        reader, writer = await asyncio.open_connection("127.0.0.1", server.port)
        request = f"GET {target} HTTP/1.1\r\nhost: 127.0.0.1\r\n{STACK.key_header}: {server.key}\r\n\r\n".encode()
        while (started_s := time.perf_counter()) < end_s:
            writer.write(request)
            head = await reader.readuntil(b"\r\n\r\n")
            await reader.readexactly(int(head.partition(b"content-length: ")[2].split()[0]))
            latencies_ms.append((time.perf_counter() - started_s) * 1000)
            statuses[int(head[9:12])] += 1
        writer.close()

    async def run() -> float:
        callers = asyncio.gather(*(caller(targets[at % len(targets)]) for at in range(CONNECTIONS)))
        await asyncio.sleep(seconds / 6)
        early_mb = server.resident_mb()
        await callers
        return early_mb

    early_mb = asyncio.run(run())
    percentiles = quantiles(latencies_ms, n=100)
    per_s = len(latencies_ms) / seconds
    return Load(
        statuses, server.counted() - before, per_s, percentiles[49], percentiles[98], early_mb, server.resident_mb()
    )
