"""The shipped studies: most samples build, and enough pass for a short run to find some."""

import re
from pathlib import Path

import pytest

from explorer.api import load_study
from explorer.hull.sections import cut
from explorer.search.space import sobol_points, variables_at
from explorer.sizing.design_limits import DesignLimits
from explorer.sizing.design_requirements import Coefficients, HullStyle
from explorer.sizing.service import Service
from explorer.sizing.variables import VARIABLES
from explorer.study.evaluation import evaluate
from explorer.study.study_file import Study

ROOT = Path(__file__).parents[2]
NAMES = ("ferry", "fishing", "gz_shape", "battery_ferry")


def samples(name, count):
    study = load_study(ROOT / "studies" / f"{name}.toml")
    return study, variables_at(study, sobol_points(study, 0, count))


@pytest.mark.parametrize("name", NAMES)
def test_a_shipped_study_needs_no_constraint_and_most_of_its_samples_build(name):
    study, designs = samples(name, 32)
    rows = [evaluate(study, variables) for variables in designs]
    assert not study.constraints
    assert not [row["reason"] for row in rows if "internal error" in row["reason"]]
    assert sum(row["built"] for row in rows) >= 24


def test_a_15_m_boat_passes_with_no_coefficients_of_her_own():
    service = {"speed_kn": 8.5, "range_nm": 400, "fishing_days": 5, "crew": 4, "hold_volume_m3": 25}
    boat = {"length_m": 15, "beam_m": 5.2, "draught_m": [1, 3], "freeboard_m": 0.9}
    boat |= {"block_coefficient": 0.5, "sheer_ratio": 1.0, "solid_ballast_ratio": 0.1}
    study = Study(service={"type": "fishing", **service}, variables=boat)
    row = evaluate(study, study.fixed)
    assert row["feasible"], row["binding"]
    assert 45 < row["displacement_t"] < 95
    assert row["power_governed_by"] in ("towing", "service speed")


def test_a_ferry_whose_propellers_would_hang_beside_her_stern_fails():
    study = load_study(ROOT / "studies" / "ferry.toml")
    ferry = {"length_m": 72.0, "beam_m": 10.29, "freeboard_beam_ratio": 0.177, "sheer_ratio": 1.2}
    ferry |= {"block_coefficient": 0.655, "waterplane_coefficient": 0.742}
    variables = study.fixed | ferry | {"compartment_length_ratio": 0.08}
    hull = study.build(variables).vessel.hull
    row = evaluate(study, variables)
    half_breadth = cut(hull, [0.05 * 72]).half_breadths([row["draught_m"]]).item()
    assert half_breadth < row["beam_m"] / 4  # where each shaft lies
    assert (row["feasible"], row["binding"]) == (False, "least_waterplane_excess")


def test_a_battery_is_weighed_housed_and_paid_for():
    study, (variables, *_) = samples("battery_ferry", 1)
    diesel = load_study(ROOT / "studies" / "battery_ferry.toml", {"power": {"plant": "diesel"}})
    electric, oil = evaluate(study, variables), evaluate(diesel, variables)
    groups = sum(electric[f"{name}_t"] for name in ("structure", "outfit", "machinery"))
    assert electric["lightship_t"] - groups == pytest.approx(1.04 * electric["battery_t"], rel=0.03)
    assert electric["machinery_space_ratio"] < oil["machinery_space_ratio"]
    assert electric["build_cost"] > oil["build_cost"]
    assert electric["fuel_t"] == electric["annual_fuel_t"] == oil["battery_kwh"] == 0


TABLES = {
    "service": Service,
    "hull": HullStyle,
    "coefficients": Coefficients,
    "design_limits": DesignLimits,
}


def listed_under(table):
    """The keys of a table's own section in the manual, each with its second column."""
    page = (ROOT / "docs" / "sizing.md").read_text(encoding="utf-8")
    section = page.split(f"## `[{table}]`")[1].split("\n#")[0]
    return dict(re.findall(r"^\| `(\w+)` \| (.*?) \|.*\|$", section, re.M)[::-1])


@pytest.mark.parametrize("table", TABLES)
def test_the_manual_lists_every_setting_with_its_default(table):
    listed = listed_under(table)
    for name, field in TABLES[table].model_fields.items():
        assert name in listed
        if type(field.default) in (int, float):
            assert float(listed[name]) == field.default


def test_the_manual_lists_every_variable():
    assert set(VARIABLES) <= set(listed_under("variables"))
