"""The work that more workers cannot shorten, which is where scaling on a cluster stops."""

import copy
import tempfile
import time
from unittest.mock import patch

from threadpoolctl import threadpool_limits

import explorer
from benchmarks.timing import FERRY, Ratio, best_time
from explorer.search.workers.pool import Workers
from explorer.study.evaluation import evaluate, variables_of

TARGETS = {64: 7, 1024: 25}  # by generation size: the default, and one for a cluster
_SAMPLE = 512  # Sobol designs, which need no breeding and are not timed
_BRED = 4096


def measure() -> list[Ratio]:
    return [greatest_speed_up(size) for size in TARGETS]


def greatest_speed_up(generation_size: int, bred: int = _BRED) -> Ratio:
    """Set one core's time for a design against the time with any number of workers."""
    search = {"generation_size": generation_size, "initial_sample": _SAMPLE}
    study = explorer.load_study(FERRY, {"search": search})
    spy = patch.object(Workers, "breed", autospec=True, side_effect=Workers.breed)
    with tempfile.TemporaryDirectory() as folder:
        explorer.run_study(study, folder, evaluations=_SAMPLE + 1, jobs=2)
        with spy as breed:
            start = time.process_time()
            designs = explorer.run_study(study, folder, evaluations=_SAMPLE + bred, jobs=2)
            parent = (time.process_time() - start) / bred
    # A prime step, since the first designs of a generation are not typical of it.
    sample = [variables_of(study, row) for row in designs[_SAMPLE::61].to_dict("records")]
    broods = breed.call_args.args[1] if breed.called else []
    with threadpool_limits(1):
        physics = best_time(lambda: [evaluate(study, x, True) for x in sample], 3) / len(sample)
        breeding = [best_time(lambda x=brood: copy.deepcopy(x)(), 1) for brood in broods]
    shared = physics + sum(breeding) / generation_size
    # However many workers there are, a generation waits for its slowest brood and for one design.
    waiting = (max(breeding) + physics) / generation_size if breeding else 0.0
    return Ratio(
        f"Greatest speed-up with generations of {generation_size}",
        (parent + shared) / (parent + waiting),
        TARGETS[generation_size],
        f"{1e3 * parent:.2f} ms a design in the parent, {1e3 * waiting:.2f} ms waiting for "
        f"breeding, and {1e3 * shared:.1f} ms in a worker",
    )
