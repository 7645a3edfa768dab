"""Real worker processes that die, on work that takes no time."""

import os
from functools import partial

import pandas as pd
import pytest

from explorer.errors import InputError
from explorer.search.optimiser import surrogate_assisted
from explorer.search.run import run_study
from explorer.search.workers import first_compile
from explorer.search.workers import pool as workers
from explorer.search.workers.pool import open_evaluator
from tests.studies import PATIENCE, process, small_study

SHIP = {"beam_m": 11.5, "draught_m": 2.2, "freeboard_beam_ratio": 0.2}


def rows_when_fatal(monkeypatch, fatal, count):
    def evaluate_batch(versions, study, designs, with_ships):
        if any(each["length_m"] in fatal for each in designs):
            os._exit(1)
        return [each | {"reason": ""} for each in designs]

    monkeypatch.setattr(workers, "evaluate_batch", evaluate_batch)
    with open_evaluator(jobs=2) as evaluator:
        designs = [SHIP | {"length_m": 30.0 + index} for index in range(count)]
        return list(evaluator(small_study(), designs))


def test_a_design_that_always_kills_its_worker_costs_only_its_own_row(monkeypatch):
    rows = rows_when_fatal(monkeypatch, {35}, 12)
    assert [row["length_m"] for row in rows] == list(range(30, 42))
    assert [row["length_m"] for row in rows if "kills its worker" in row["reason"]] == [35]


def test_workers_that_die_on_everything_end_the_run(monkeypatch):
    with pytest.raises(InputError, match="keep dying"):
        rows_when_fatal(monkeypatch, range(100), 12)


def test_broods_give_the_same_rows_and_ships_on_workers_as_here(tmp_path, monkeypatch):
    monkeypatch.setattr(surrogate_assisted, "_LARGEST_WHOLE", 4)
    monkeypatch.setattr(surrogate_assisted, "_BROOD", 4)
    run = partial(run_study, small_study(), evaluations=34)
    here = run(tmp_path / "here", jobs=1).designs
    monkeypatch.setattr(workers, "breed_here", None)
    pd.testing.assert_frame_equal(run(tmp_path / "shared", jobs=2).designs, here, check_exact=True)
    ships = [pd.read_parquet(tmp_path / name / "ships") for name in ("here", "shared")]
    pd.testing.assert_frame_equal(*ships)
    assert ships[0]["design_id"].tolist() == here["design_id"][here["built"]].tolist()


def test_broods_are_bred_here_when_their_worker_dies(monkeypatch):
    monkeypatch.setattr(workers, "breed", lambda *_: os._exit(1))
    with open_evaluator(jobs=2) as evaluator:
        assert evaluator.breed([partial(abs, -1), partial(abs, -2)]) == [1, 2]


def test_the_parts_of_the_first_compilation_run():
    # A worker ignores their errors, so one that broke would only make the first run slower.
    first_compile._float_a_box()
    first_compile._fit_a_surrogate()
    for row in first_compile._rows():
        first_compile._run_stages(
            small_study(), first_compile.preflight_designs(small_study()), row
        )
    assert first_compile._is_compiled(small_study())


def test_a_worker_imports_no_tables_charts_or_optimiser():
    code = (
        "import sys, explorer.search.workers.worker, explorer.study.evaluation; print(*sys.modules)"
    )
    with process("-c", code) as python:
        modules = set(python.communicate(timeout=PATIENCE)[0].split())
    assert "numba" in modules
    assert not modules & {"pandas", "pyarrow", "pymoo", "matplotlib", "trimesh", "scipy.stats"}
