"""The ships to recommend: the best of those that still pass when their estimates are off."""

import hashlib
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from pydantic import TypeAdapter, ValidationError
from threadpoolctl import threadpool_limits

from explorer.arrays import Booleans
from explorer.assessment.chain import assess_floating, float_conditions
from explorer.errors import DesignError
from explorer.files.atomic import write_atomically
from explorer.probing.revisit import stages_giving
from explorer.probing.screening import Screen
from explorer.study.evaluation import Row
from explorer.study.pareto import KNEE, Objectives, costs, normalised, notable_designs, pareto_front
from explorer.study.spread import farthest_apart
from explorer.study.store import StoredRun
from explorer.study.summary import recommended
from explorer.version import __version__

RECOMMENDATION = "recommendation.json"
LEAST_CHANCE = 0.9
ANNUAL_COST, OPERABILITY = "annual_cost", "operability_percent"
_LIKELIEST = "likeliest to pass"
_ON_GEOMETRY = f"{KNEE} of those that pass on their geometry"
_SHORTLIST = 12
_MOST_TRIALS = 30  # each takes about as long as evaluating five designs, or ten if confirmed
_LONG_SHOTS = 4  # of the likeliest designs, tried even if the screen passes none
_SIZES = ["length_m", "beam_m", "depth_m"]
# Two ships differ if a size does by this share, or an objective by this share of its spread.
_OTHER_SIZE, _OTHER_OBJECTIVE = 0.05, 0.1


@dataclass(frozen=True)
class ShortlistedShip:
    """A ship worth a look, and what her margin is and costs."""

    design_id: int
    pass_probability: float
    likeliest_failure: str
    operability_percent: float | None
    margin_cost: float | None  # in `price_of`; None if she has no margin
    cheaper_design_id: int | None  # the ship without a margin that she is set against


@dataclass(frozen=True)
class Recommendation:
    """The answer of a run. With nothing feasible it has only the roles of the nearest misses."""

    roles: dict[int, list[str]]  # by design id: the knee first, then the extremes
    shortlist: dict[int, ShortlistedShip] = field(default_factory=dict)  # with all of `roles`
    # The best and worst of each objective on the front that they were chosen from.
    spans: dict[str, tuple[float, float]] = field(default_factory=dict)
    made_from: str = ""

    @property
    def has_margin(self) -> bool:
        """Whether there are ships, and each passes often enough."""
        chances = [each.pass_probability for each in self.shortlist.values()]
        return min(chances, default=0.0) >= LEAST_CHANCE


_FORMAT = TypeAdapter(Recommendation)


def recommendation(run: StoredRun, store: bool = True, jobs: int = 1) -> Recommendation:
    """Return the run's recommendation: the one in its folder, if that was made from these rows.

    It is the same for any number of `jobs`.
    """
    path, made_from = run.folder / RECOMMENDATION, _fingerprint(run)
    with suppress(OSError, ValidationError):
        stored = _FORMAT.validate_json(path.read_bytes())
        ids = {*stored.roles, *stored.shortlist}
        if stored.made_from == made_from and ids and ids <= set(run.designs["design_id"]):
            return stored
    with threadpool_limits(1):
        found = _recommend(run, made_from, jobs)
    if store:
        with suppress(OSError):  # it is only made again
            write_atomically(path, _FORMAT.dump_json(found, indent=2))
    return found


def price_of(run: StoredRun) -> str:
    """Return the output in which a margin is paid: annual cost, or else the first objective."""
    has_cost = ANNUAL_COST in run.designs and run.designs[ANNUAL_COST].notna().any()
    return ANNUAL_COST if has_cost else next(iter(run.study.objectives))


def _fingerprint(run: StoredRun) -> str:
    rows = run.designs[["feasible", *run.study.ranges, *run.study.objectives]].to_numpy(float)
    digest = hashlib.sha256(np.nan_to_num(rows).tobytes())
    digest.update(_sound(run.front).tobytes())
    digest.update(f"{__version__} {run.study.model_dump_json()}".encode())
    return digest.hexdigest()


def _candidates(run: StoredRun) -> pd.DataFrame:
    if run.study.stability.is_approximate:  # only the front is rechecked on its geometry
        return run.front
    return run.designs[run.designs["feasible"]].dropna(subset=list(run.study.objectives))


def _sound(designs: pd.DataFrame) -> Booleans:
    """Return which of `designs` pass on their geometry."""
    return np.broadcast_to(designs.get("feasible_on_geometry", True), len(designs))


def _recommend(run: StoredRun, made_from: str, jobs: int) -> Recommendation:
    objectives = run.study.objectives
    if run.front.empty:
        return Recommendation(recommended(run.designs, objectives), made_from=made_from)
    screen = Screen(run, _candidates(run), jobs)
    front = _front_with_margin(screen, objectives)
    if len(front):
        roles, ids = recommended(front, objectives), _shortlist(front, objectives, screen)
    else:
        front = run.front[_sound(run.front)] if _sound(run.front).any() else run.front
        roles = _roles_without_margin(run, front, screen)
        ids = list(roles)
        for design_id in ids:
            if design_id not in screen.confirmed:
                screen.try_design(design_id, 0.0)
    spans = {}
    for name, way in objectives.items():
        low, high = float(front[name].min()), float(front[name].max())
        spans[name] = (low, high) if way == "min" else (high, low)
    ships = {each: _shortlisted(run, screen, each, ids) for each in ids}
    return Recommendation(roles, ships, spans, made_from)


def _roles_without_margin(
    run: StoredRun, sound: pd.DataFrame, screen: Screen
) -> dict[int, list[str]]:
    """Return the roles on the whole front. A `sound` ship leads a knee that fails on geometry."""
    roles = recommended(run.designs, run.study.objectives)
    if next(iter(roles)) not in set(sound["design_id"]):
        best = next(iter(recommended(sound, run.study.objectives)))
        roles = {best: [_ON_GEOMETRY, *roles.pop(best, [])], **roles}
    estimates = screen.estimates * screen.candidates["design_id"].isin(list(screen.tried))
    if estimates.max() > 0:
        likeliest = screen.candidates["design_id"].iloc[estimates.argmax()]
        roles.setdefault(int(likeliest), []).append(_LIKELIEST)
    return roles


def _front_with_margin(screen: Screen, objectives: Objectives) -> pd.DataFrame:
    """Return the front of the designs with a margin, once its shortlist is confirmed."""
    designs = screen.candidates[list(dict.fromkeys(["design_id", *objectives, *_SIZES]))]
    is_sound, long_shots = _sound(screen.candidates), 0
    while True:
        is_tried = designs["design_id"].isin(list(screen.tried)).to_numpy()
        is_open = is_sound & ~is_tried & (len(screen.tried) < _MOST_TRIALS)
        has_margin = (is_tried | is_open) & (screen.estimates >= LEAST_CHANCE)
        front = pareto_front(designs.assign(feasible=has_margin), objectives)
        if len(front):
            due = [x for x in _shortlist(front, objectives, screen) if x not in screen.tried]
        elif long_shots < _LONG_SHOTS and is_open.any():
            long_shots += 1
            due = [designs["design_id"].iloc[np.where(is_open, screen.estimates, -1).argmax()]]
        else:
            due = []
        if not due:
            return front
        screen.try_design(int(due[0]), LEAST_CHANCE)


def _shortlist(front: pd.DataFrame, objectives: Objectives, screen: Screen) -> list[int]:
    """Return the knee and the extremes, then ships unlike them; confirmed ones if they will do."""
    ids, aims = front["design_id"].to_numpy(), costs(front, objectives)
    sizes = np.log(front[_SIZES].to_numpy(float))
    points = np.hstack([normalised(aims, aims) / _OTHER_OBJECTIVE, sizes / _OTHER_SIZE])
    chosen = list(dict.fromkeys(notable_designs(front, objectives).values()))
    for is_offered in (np.isin(ids, [*chosen, *screen.confirmed]), np.ones(len(ids), bool)):
        offered = ids[is_offered].tolist()
        first = [offered.index(each) for each in chosen]
        chosen = [offered[i] for i in farthest_apart(points[is_offered], first, _SHORTLIST, 1.0)]
    return chosen


def _shortlisted(run: StoredRun, screen: Screen, design_id: int, ids: list[int]) -> ShortlistedShip:
    chance, row = screen.confirmed[design_id], run.designs.iloc[design_id].to_dict()
    cost, rival = None, None
    if chance.pass_probability >= LEAST_CHANCE:
        without_margin = screen.candidates[screen.estimates < LEAST_CHANCE]
        cost, rival = _margin_cost(run, design_id, run.designs.iloc[ids], without_margin)
    return ShortlistedShip(
        design_id,
        chance.pass_probability,
        chance.likeliest_failure,
        _operability(run, row) if screen.tried[design_id] else None,
        cost,
        rival,
    )


def _margin_cost(
    run: StoredRun, design_id: int, shortlist: pd.DataFrame, rivals: pd.DataFrame
) -> tuple[float, int | None]:
    """Set her against the cheapest rival that is as good in every other objective.

    The cheapest ship of the shortlist is chosen for her price alone, and meets every rival.
    """
    name, ship = price_of(run), run.designs.iloc[[design_id]]
    price: Objectives = {name: run.study.objectives.get(name, "min")}
    others = {each: way for each, way in run.study.objectives.items() if each != name}
    own = costs(ship, price).item()
    if name not in run.study.objectives or own > costs(shortlist, price).min():
        rivals = rivals[(costs(rivals, others) <= costs(ship, others)).all(axis=1)]
    savings = np.nan_to_num(own - costs(rivals, price)[:, 0])
    if not (savings > 0).any():
        return 0.0, None
    return float(savings.max()), int(rivals["design_id"].iloc[savings.argmax()])


def _operability(run: StoredRun, row: Row) -> float | None:
    study = run.study
    if np.isfinite(row.get(OPERABILITY, np.nan)):
        return float(row[OPERABILITY])
    try:
        floating_conditions = float_conditions(run.design(row).vessel, study)
        stages = stages_giving([OPERABILITY])
        return assess_floating(floating_conditions, study, [OPERABILITY], stages).values[
            OPERABILITY
        ]
    except DesignError:
        return None
