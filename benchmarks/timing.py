"""What every benchmark shares: a clock and a result."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

FERRY = Path(__file__).parents[1] / "studies" / "ferry.toml"
REFERENCE_DATA = Path(__file__).parents[2] / "shared" / "data"
WARM_UP = 520  # designs of the ferry study, enough to compile the search too


@dataclass(frozen=True)
class Ratio:
    """One measured ratio and the least value that meets its target."""

    name: str
    value: float
    target: float
    detail: str  # the two measurements behind it


def best_time(work: Callable[[], object], repeats: int = 5) -> float:
    """Return the least processor time [s] of several calls, after one that warms up."""
    work()
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)
