"""The search on stand-in physics, whose Pareto front is known in closed form."""

import math

import numpy as np
import pandas as pd
import pytest

from explorer.criteria.limits import limit, require, with_limits
from explorer.search.convergence import TOLERANCE, Convergence
from explorer.search.optimiser import surrogate_assisted as optimiser
from explorer.search.sequence import continue_search, next_rows
from explorer.study.evaluation import unbuilt_row
from explorer.study.pareto import hypervolume, pareto_front
from explorer.study.study_file import Study
from explorer.study.table import as_table, joined
from explorer.study.verdicts import judged
from tests.studies import small_study

# Designs must lie outside the unit circle, so the front is a quarter of it.
OUTSIDE_CIRCLE = (require(limit("gm_m", "min", 1.0, "")),)
OBJECTIVES = {"displacement_t": "min", "power_kw": "min", "stability_integrity": None}
THIRD_VARIABLE = {"flare_deg": [1.9, 2.6]}


@pytest.fixture(autouse=True)
def _one_requirement(monkeypatch):
    monkeypatch.setattr(Study, "requirements", lambda _: OUTSIDE_CIRCLE)


def stand_in(study, designs):
    for variables in designs:
        x, y = (variables["length_m"] - 38) / 10, (variables["beam_m"] - 10.5) / 1.5
        waste = 10 * (variables["flare_deg"] - 2.1) ** 2
        if variables["freeboard_beam_ratio"] > 0.22:
            yield unbuilt_row(variables, "too high", variables["freeboard_beam_ratio"])
            continue
        outputs = {"displacement_t": x + waste, "power_kw": y + waste, "gm_m": math.hypot(x, y)}
        verdict = {"built": True, "feasible": outputs["gm_m"] >= 1}
        yield unbuilt_row(variables, "") | outputs | verdict


def search(evaluations, stored=None, objectives=OBJECTIVES, variables=None, stop=False, **settings):
    settings |= {"evaluations": evaluations}
    study = small_study(
        objectives=objectives, variables=THIRD_VARIABLE | (variables or {}), search=settings
    )
    stored = as_table(study, []) if stored is None else stored
    convergence = Convergence(study, TOLERANCE) if stop else None
    rows = as_table(study, list(next_rows(study, stored, stand_in, convergence)))
    return judged(joined([stored, rows]), OUTSIDE_CIRCLE)


@pytest.mark.parametrize("method", ["nsga2", "plain-nsga2", "sobol"])
@pytest.mark.parametrize("first", [1, 15, 16, 21, 28, 29, 40, 51])
def test_an_extended_search_equals_an_unbroken_one(method, first):
    extended = search(52, search(first, method=method), method=method)
    pd.testing.assert_frame_equal(extended, search(52, method=method), check_exact=True)


def test_a_generation_is_bred_while_the_one_before_it_is_evaluated(monkeypatch):
    study = small_study(objectives=OBJECTIVES, search={"evaluations": 52})
    evaluated, asked_after, ask = [], [], optimiser.SurrogateAssisted.ask

    def counting(study, designs):
        for row in stand_in(study, designs):
            evaluated.append(row)
            yield row

    def noted(self, pending):
        asked_after.append(len(evaluated))
        return ask(self, pending)

    monkeypatch.setattr(optimiser.SurrogateAssisted, "ask", noted)
    assert len(list(next_rows(study, as_table(study, []), counting))) == 52
    assert asked_after == [16, 17, 29]


@pytest.mark.parametrize("wild", [math.inf, math.nan])
def test_an_output_without_a_finite_value_does_not_derail_the_search(wild):
    def partly_wild(study, designs):
        for row in stand_in(study, designs):
            yield row | ({"gm_m": wild} if row["length_m"] > 50 else {})

    # So short a search turns on the last digit, and one seed in five ends further out.
    fronts = []
    for seed in range(1, 6):
        study = small_study(objectives=OBJECTIVES, search={"evaluations": 160, "seed": seed})
        rows = list(next_rows(study, as_table(study, []), partly_wild))
        fronts.append(pareto_front(judged(as_table(study, rows), OUTSIDE_CIRCLE), study.objectives))
    assert np.median([np.median(front["gm_m"]) for front in fronts]) == pytest.approx(1, abs=0.1)


def test_rows_are_numbered_and_labelled_in_order():
    designs = search(45)
    assert designs["design_id"].tolist() == list(range(45))
    assert designs["origin"].tolist() == ["sobol"] * 16 + ["nsga2"] * 29
    assert designs["generation"].tolist() == [0] * 16 + [1] * 12 + [2] * 12 + [3] * 5
    assert not search(45, seed=2)["length_m"].isin(designs["length_m"][:16]).any()


def test_a_sobol_sample_puts_one_design_in_each_slice_of_a_range():
    slices = (search(64, method="sobol")["length_m"] - 38) / 14 * 64
    assert sorted(slices.astype(int)) == list(range(64))


def test_a_run_from_a_release_that_chose_differently_is_kept_and_extended(monkeypatch):
    with monkeypatch.context() as earlier:
        earlier.setattr(optimiser, "_POPULATION", 6)
        stored = search(45)
    assert not stored.equals(search(45))
    extended = search(70, stored)
    pd.testing.assert_frame_equal(extended[:45], stored)
    assert extended["design_id"].tolist() == list(range(70))


def share_of_exact(designs):
    objectives = {"displacement_t": "min", "power_kw": "min"}
    ends = pd.DataFrame({"displacement_t": [0.0, 1.0], "power_kw": [1.0, 0.0]})
    return hypervolume(designs, objectives, ends) / (1 - math.pi / 4 / 1.1**2)


def test_the_search_finds_the_known_front_and_beats_sampling():
    found = share_of_exact(search(400, initial_sample=64))
    assert share_of_exact(search(400, method="sobol")) < 0.9 < 0.97 < found <= 1


def test_plain_nsga2_approaches_the_known_front_and_says_which_rows_it_bred():
    designs = search(1000, method="plain-nsga2", initial_sample=64, generation_size=64)
    assert share_of_exact(search(1000, method="sobol")) < share_of_exact(designs) <= 1
    assert set(designs["origin"][64:]) == {"plain-nsga2"}


def test_a_generation_bred_in_broods_finds_the_front_and_resumes():
    large = {"initial_sample": 64, "generation_size": 200}
    designs = search(664, **large)
    assert share_of_exact(designs) > 0.98
    assert not designs.duplicated(["length_m", "beam_m", "flare_deg", "freeboard_beam_ratio"]).any()
    pd.testing.assert_frame_equal(search(664, designs[:300], **large), designs, check_exact=True)


def test_with_no_budget_the_search_stops_near_the_known_front_wherever_it_is_resumed():
    settings = {"stop": True, "initial_sample": 64, "generation_size": 24}
    designs = search(4800, **settings)
    assert len(designs) == 1288  # the first look, for four variables
    assert share_of_exact(designs) > 0.97
    for stored in (len(designs) - 30, len(designs) - 1, len(designs)):
        resumed = search(4800, designs[:stored], **settings)
        pd.testing.assert_frame_equal(resumed, designs, check_exact=True)


def test_one_objective_in_a_corner_never_repeats_a_design():
    fixed = {"beam_m": 12.4, "flare_deg": 2.1, "freeboard_beam_ratio": 0.2}
    designs = search(200, objectives={"stability_integrity": None}, variables=fixed)
    assert designs["length_m"].is_unique
    assert pareto_front(designs, {"displacement_t": "min"})["length_m"].tolist() == [38.0]


def test_graded_violations_lead_out_of_a_sample_in_which_nothing_was_built():
    designs = search(150, variables={"freeboard_beam_ratio": [0.219, 0.4]}, initial_sample=8)
    assert not designs["built"][:8].any()
    assert designs["feasible"].any()


def test_a_search_continues_under_another_limit():
    study, stored = small_study(objectives=OBJECTIVES, variables=THIRD_VARIABLE), search(100)
    eased = with_limits(OUTSIDE_CIRCLE, {"gm_m": 0.5})
    designs = continue_search(study, stored, eased, 120, stand_in)
    front = pareto_front(designs, study.objectives)
    assert designs["design_id"].tolist() == list(range(220))
    assert np.median(front["gm_m"]) == pytest.approx(0.5, abs=0.02)
