"""A run as release 0.4.0 stored it: format 2, with lanes in its ships. It is never regenerated."""

import shutil
from pathlib import Path

import pandas as pd

import explorer
from explorer.study.store import open_stored_run

STORED = Path(__file__).parent / "release_0_4"
ROWS = pd.read_parquet(STORED / "run" / "designs.parquet")


def test_a_stored_ship_keeps_her_lanes_and_the_cars_in_them():
    row = ROWS[ROWS["feasible"]].iloc[0].to_dict()
    ship = open_stored_run(STORED / "run").design(row)
    assert ship.values["lightship_t"] == row["lightship_t"]
    assert sum(lane.cars for lane in ship.arrangement.vehicles.lanes) == 32


def test_an_extended_run_keeps_the_sample_size_that_was_the_default_then(tmp_path):
    run = shutil.copytree(STORED / "run", tmp_path / "run")
    designs = explorer.run_study(STORED / "study.toml", run, evaluations=len(ROWS) + 2, jobs=1)
    pd.testing.assert_frame_equal(designs[ROWS.columns].head(len(ROWS)), ROWS)
    assert len(designs) == len(ROWS) + 2
    assert open_stored_run(run).study.search.initial_sample == 512


def test_a_limit_that_came_later_does_not_judge_the_run():
    names = {each.name for each in open_stored_run(STORED / "run").study.requirements()}
    today = {each.name for each in explorer.load_study(STORED / "study.toml").requirements()}
    assert today - names == {"least_waterplane_excess"}
