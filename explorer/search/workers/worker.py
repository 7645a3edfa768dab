"""What runs inside a worker. It imports the physics, and the optimiser only if asked to breed."""

import atexit
import gc
import os
import pickle
import signal
import threading
import time
from collections.abc import Mapping, Sequence
from functools import lru_cache
from importlib import import_module
from multiprocessing import parent_process
from typing import TYPE_CHECKING, Any

from threadpoolctl import threadpool_limits

from explorer.errors import InputError
from explorer.study.package_versions import differences, physics_versions, search_versions

if TYPE_CHECKING:
    from explorer.study.study_file import Study

_WATCH_INTERVAL = 0.2  # s
# At Python's own 700, imports and designs spend time on looking for cycles that they seldom make.
_OBJECTS_BETWEEN_COLLECTIONS = 10_000


def serve(parent: int) -> None:
    """Prepare a local worker: Ctrl-C is the parent's to handle, and its death ends the worker."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # or the parent waits for a last search of them all
    threading.Thread(target=_exit_after, args=(parent,), daemon=True).start()
    import_module("explorer.study.evaluation")  # slow, so only after the above
    # Without psutil, joblib searches all objects for garbage every second.
    gc.freeze()


def evaluate_batch(
    versions: tuple[tuple[str, str], ...],
    packed: bytes,
    designs: Sequence[Mapping[str, float]],
    with_ships: bool,
) -> list[dict[str, Any]]:
    """Return the rows of `designs`, for a study that the parent pickled under `versions`."""
    study = _unpacked(versions, packed)
    from explorer.study.evaluation import evaluate

    return [evaluate(study, variables, with_ships) for variables in designs]


def breed(versions: Mapping[str, str], packed: bytes) -> Any:
    """Return the points of a brood that the parent pickled under `versions`."""
    refuse_other_versions(search_versions(), versions)
    brood = pickle.loads(packed)
    with threadpool_limits(1):
        return brood()


def refuse_other_versions(worker: Mapping[str, str], parent: Mapping[str, str]) -> None:
    """Raise an `InputError` unless a worker would compute the rows that its parent would."""
    if other := differences(worker, parent):
        raise InputError(f"a worker runs another version: {other}. Install the same everywhere.")


@lru_cache(maxsize=1)
def _unpacked(versions: tuple[tuple[str, str], ...], packed: bytes) -> "Study":
    refuse_other_versions(physics_versions(), dict(versions))
    study = pickle.loads(packed)
    threadpool_limits(1)
    return study


def _exit_after(parent: int) -> None:
    if os.name == "nt" and (process := parent_process()):
        process.join()  # on Windows an orphan keeps its parent's id
    else:
        while os.getppid() == parent:
            time.sleep(_WATCH_INTERVAL)
    os._exit(1)
