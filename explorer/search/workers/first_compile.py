"""Sharing the first compilation among the local workers, which leave the code in the cache."""

from collections.abc import Callable, Sequence
from concurrent.futures import BrokenExecutor
from contextlib import suppress
from functools import partial
from itertools import pairwise, product

import numpy as np
from joblib import delayed

from explorer.assessment.chain import assess_floating, float_conditions
from explorer.assessment.pipeline import STAGES
from explorer.compiled import NotCompiled, announce_compilation, cached_only, stay_silent
from explorer.errors import DesignError, InputError
from explorer.hull.hull import Hull
from explorer.hydrostatics.righting import righting
from explorer.search.optimiser.regression import fit
from explorer.search.preflight import preflight_designs, preflight_row, preflight_study
from explorer.search.workers.local import local_backend, parallel_map
from explorer.study.evaluation import Variables, rebuild
from explorer.study.spread import farthest_apart
from explorer.study.study_file import Study

_BOX_FACES = "013 032 467 475 045 051 237 276 026 064 157 173"
# Each starts a row of stages that share their kernels. Two workers in one row would both compile
# them.
_FIRST_IN_ROW = ("flotation", "damage", "model test", "second generation, level 1", "motions")


def compile_in_parallel(study: Study, jobs: int) -> None:
    """If `study` needs code that is not in the cache, have `jobs` workers compile a part each."""
    if jobs == 1 or _is_compiled(study):
        return
    announce_compilation()
    study, designs = preflight_study(study), preflight_designs(study)
    first, damage, roll, waves, motions = (partial(_run_stages, study, designs, x) for x in _rows())
    # Every stage needs a generated hull afloat. While one worker compiles the generator, the
    # others take what can do without it. The longest of the rest go first.
    parts = [first, _float_a_box, _fit_a_surrogate, damage, motions, roll, waves]
    tasks = (delayed(_for_its_code)(part) for part in parts)
    with suppress(BrokenExecutor), parallel_map(tasks, local_backend(jobs)) as done:
        list(done)


def _rows() -> list[tuple[int, int]]:
    names = [stage.name for stage in STAGES]
    return list(pairwise([*map(names.index, _FIRST_IN_ROW), len(names)]))


def _is_compiled(study: Study) -> bool:
    try:
        with cached_only(), suppress(InputError):
            preflight_row(study)
    except NotCompiled:
        return False
    return True


def _for_its_code(part: Callable[[], object]) -> None:
    stay_silent()
    with suppress(Exception):  # the preflight does the same work afterwards, and reports faults
        part()


def _run_stages(study: Study, designs: Sequence[Variables], row: tuple[int, int]) -> None:
    stages = STAGES[row[0] : row[1]]
    for variables in designs:
        with suppress(DesignError):
            floating_conditions = float_conditions(rebuild(study, variables).vessel, study)
            assess_floating(floating_conditions, study, study.wanted, stages)
            return


def _float_a_box() -> None:
    corners = np.array(list(product((0.0, 40.0), (-5.0, 5.0), (0.0, 4.0))))
    faces = np.array([list(map(int, face)) for face in _BOX_FACES.split()])
    righting(Hull(corners, faces), 2.0, 3.0, None, np.radians([10.0]), np.empty((0, 3)))


def _fit_a_surrogate() -> None:
    points = np.random.default_rng(0).random((16, 2))
    fit(points, points[:, :1] ** 2)[0].values(points)
    farthest_apart(points, [], 2)
