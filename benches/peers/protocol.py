"""How a peer talks to `cargo xtask bench`.

The job is JSON on standard input, with grammars and PDAs as finturn writes them. The peer prints
`ready` when its start-up is over, which starts the cut-off. Then it prints `SECONDS ANSWER` for
each time that it does the work. A peer that gives up prints `unknown` as its answer.
"""

import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

# Quick work is repeated for this many seconds, and its best time counts.
REPEAT_FOR = 0.3


def measure(work: Callable[[], T], show: Callable[[T], str] = str) -> None:
    """Time `work`, but not the showing of its result."""
    print("ready", flush=True)
    first = time.perf_counter()
    while time.perf_counter() - first < REPEAT_FOR:
        start = time.perf_counter()
        result = work()
        seconds = time.perf_counter() - start
        print(f"{seconds:.9f} {show(result)}", flush=True)
