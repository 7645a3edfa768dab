"""Worker processes on this machine, as a joblib backend."""

import os
import signal
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from typing import Any, TypeVar

from joblib import Parallel, cpu_count, delayed
from joblib.parallel import LokyBackend

from explorer.errors import InputError
from explorer.search.workers.worker import serve

Item = TypeVar("Item")
Result = TypeVar("Result")


def local_backend(count: int) -> dict[str, object]:
    """Return the arguments of joblib's Parallel for `count` single-threaded local workers."""
    return {
        "backend": _Processes(inner_max_num_threads=1, nesting_level=0),
        "n_jobs": count,
        "initializer": serve,
        "initargs": (os.getpid(),),
    }


@contextmanager
def parallel_map(tasks: Iterable[Any], backend: Mapping[str, object]) -> Iterator[Iterator[Any]]:
    """Start joblib's `tasks` and yield their results in order. Leaving early cancels the rest."""
    results = Parallel(return_as="generator", batch_size=1, **backend)(tasks)
    try:
        yield results
    finally:
        with warnings.catch_warnings(action="ignore"):  # of the work that Ctrl-C cancels
            results.close()


@contextmanager
def starting_early(jobs: int) -> Iterator[None]:
    """Have `jobs` workers import the physics while this process does. An error stops them."""
    if jobs == 1 or "explorer.study.evaluation" in sys.modules:
        yield
        return
    with parallel_map([delayed(os.getpid)()], local_backend(jobs)) as started:
        yield
        with suppress(BrokenExecutor):  # one that died has been replaced
            list(started)


def shared_out(work: Callable[[Item], Result], items: Sequence[Item], jobs: int) -> list[Result]:
    """Return `work` of each of a few quick `items`, dealt to `jobs` workers in one message each.

    If a worker dies, they are all done here.
    """
    if (hands := min(jobs, len(items))) > 1:
        tasks = (delayed(_each)(work, items[first::hands]) for first in range(hands))
        with suppress(BrokenExecutor), parallel_map(tasks, local_backend(jobs)) as results:
            dealt = list(results)
            return [dealt[index % hands][index // hands] for index in range(len(items))]
    return _each(work, items)


def _each(work: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    return [work(item) for item in items]


def job_count(jobs: int | None) -> int:
    """Return the number of local workers that `--jobs` asks for."""
    most = max(16, 2 * cpu_count())
    if jobs is not None and not 1 <= jobs <= most:
        raise InputError(f"--jobs is {jobs}. Give 1 to {most}, or leave it out to use every core.")
    return jobs or cpu_count()


class _Processes(LokyBackend):
    """Workers inherit a block on Ctrl-C, which would print a traceback while they start."""

    def submit(self, *arguments: Any, **options: Any) -> Any:
        if not hasattr(signal, "pthread_sigmask"):  # Windows
            return super().submit(*arguments, **options)
        resource_tracker.ensure_running()  # its start would lift the block
        before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            return super().submit(*arguments, **options)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)
