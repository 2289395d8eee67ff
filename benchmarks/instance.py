"""One function's instance: `instance.py HANDLER EVENTS_FILE`. It imports nothing that the floor does not.

It answers the first event, and then takes orders on standard input: a number of calls to time, `memory`,
`allocated`, `bytes` or `body`. Results go to standard error, since standard output takes the log.
"""

import json
import sys
import time
from importlib import import_module
from itertools import cycle
from pathlib import Path

module, _, name = sys.argv[1].rpartition(".")
event, *later_events = json.loads(Path(sys.argv[2]).read_bytes())
handler = getattr(import_module(module), name)
response = handler(event, None)
print(response["statusCode"], file=sys.stderr, flush=True)

events = cycle(later_events or [event])
for order in map(str.strip, sys.stdin):
    result: object
    if order == "memory":
        # Not ru_maxrss, which starts from the parent's.
        result = int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
    elif order == "allocated":
        import tracemalloc

        tracemalloc.start()
        handler(event, None)
        result = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
    elif order == "bytes":
        result = len(response["body"]) * 3 // 4 if response["isBase64Encoded"] else len(response["body"].encode())
    elif order == "body":
        result = response["body"]
    else:
        started_s = time.perf_counter()
        for _call in range(int(order)):
            handler(next(events), None)
        result = (time.perf_counter() - started_s) / int(order) * 1000
    print(json.dumps(result), file=sys.stderr, flush=True)
