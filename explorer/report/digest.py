"""A stored run made ready to show: its verdicts, its recommended ships, and ships rebuilt."""

from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from explorer.assessment.chain import dynamic_conditions, float_conditions
from explorer.criteria.limits import Requirement
from explorer.errors import DesignError, InputError
from explorer.probing.full_hull import with_shortlist_in_full
from explorer.probing.recommendation import Recommendation, recommendation
from explorer.report.labels import in_sentence, requirement_label
from explorer.sizing.design import Design
from explorer.study.evaluation import Row, variables_of
from explorer.study.pareto import costs, normalised
from explorer.study.spread import farthest_apart
from explorer.study.store import StoredRun
from explorer.study.verdicts import judged, margins, nearest_misses
from explorer.vessel.floating import FloatingCondition

# A ship in detail costs about as much as evaluating two, so this adds a few per cent to a run.
_DESIGNS_PER_DETAIL = 50
_FEWEST_DETAILS, _MOST_DETAILS = 10, 120
# A rebuilt ship whose GM is further than this [m] from its row's is not quite the ship judged.
_SAME_GM = 1e-3


@dataclass(frozen=True, eq=False)
class Ship:
    """A stored design, built and floated again."""

    design: Design
    floating_conditions: tuple[FloatingCondition, ...]
    moving: FloatingCondition  # the first of those in which the study simulates roll and motions
    has_changed: bool  # this release builds it differently from the one that stored it


@dataclass(frozen=True, eq=False)
class Digest:
    """What the figures and the page are both made from. Designs are keyed by their id."""

    run: StoredRun  # judged under this release's reading of its study, as `probe` judges it
    rejudged_count: int  # designs whose stored verdict differs from that
    requirements: tuple[Requirement, ...]
    recommendation: Recommendation
    ships: dict[int, Ship]  # those that carry full detail
    on_geometry: dict[int, Row]  # each rechecked design, with GZ from its hull

    @property
    def roles(self) -> dict[int, list[str]]:
        """The roles of the recommended ships, or else of the nearest misses."""
        return self.recommendation.roles

    def row(self, design_id: int) -> Row:
        return self.run.designs.iloc[design_id].to_dict()

    def fails_on_geometry(self, design_id: int) -> bool:
        return design_id in self.on_geometry and bool(self.on_geometry[design_id]["fails"])

    def label(self, requirement: str) -> str:
        """Return the words for a requirement's name, as the column `binding` holds it."""
        labels = (requirement_label(each) for each in self.requirements if each.name == requirement)
        return next(labels, requirement or "No requirement")

    def advisory_failures(self, designs: pd.DataFrame) -> list[str]:
        """Name, for each of `designs`, the advisory criteria that it does not meet."""
        advisory = self.run.study.rules.advisory()
        names = np.array([in_sentence(requirement_label(each)) for each in advisory])
        table = np.reshape(list(margins(designs, advisory).values()), (len(names), len(designs)))
        return [", ".join(names[fails]) for fails in ((table < 0) & designs["built"].to_numpy()).T]

    def geometry_verdict(self, design_id: int) -> str:
        """Return what the recheck on the hull's geometry found; empty if there was none."""
        if not self.fails_on_geometry(design_id):
            return "Also passes on its geometry" if design_id in self.on_geometry else ""
        failures = self.on_geometry[design_id]["fails"].split("; ")
        names = ", ".join(in_sentence(self.label(name)) for name in failures)
        return f"Fails on its geometry: {names}"


def digest_run(stored: StoredRun, detailed: Collection[int] = ()) -> Digest:
    """Judge `stored`, pick its ships, and rebuild them and the `detailed` designs."""
    for design_id in detailed:
        if not 0 <= design_id < len(stored.designs):
            raise InputError(
                f"{stored.folder} has no design {design_id}. "
                f"Choose a design_id from 0 to {len(stored.designs) - 1}."
            )
    stored = with_shortlist_in_full(stored)
    requirements = stored.study.requirements()
    run = replace(stored, designs=judged(stored.designs, requirements))
    rechecked = [] if run.on_geometry is None else run.on_geometry.to_dict("records")
    found = recommendation(run)
    first = list(dict.fromkeys([*found.roles, *found.shortlist]))
    count = np.clip(len(run.designs) // _DESIGNS_PER_DETAIL, _FEWEST_DETAILS, _MOST_DETAILS)
    chosen = dict.fromkeys([*first, *detailed, *_spread_over_front(run, first, int(count))])
    ships = {each: _rebuilt(run, run.designs.iloc[each].to_dict()) for each in chosen}
    return Digest(
        run=run,
        rejudged_count=int((run.designs["feasible"] != stored.designs["feasible"]).sum()),
        requirements=requirements,
        recommendation=found,
        ships={each: ship for each, ship in ships.items() if ship},
        on_geometry={row["design_id"]: row for row in rechecked},
    )


def _spread_over_front(run: StoredRun, first: list[int], count: int) -> list[int]:
    """Return `count` Pareto designs: those of `first`, then each the farthest from those before.

    A smaller front is filled up with the nearest misses, which an eased limit brings onto it.
    """
    ids = run.front["design_id"].tolist()
    if len(ids) <= count:
        return ids + nearest_misses(run.designs, count - len(ids))["design_id"].tolist()
    points = costs(run.front, run.study.objectives)
    held = [ids.index(each) for each in first if each in ids]
    return [ids[index] for index in farthest_apart(normalised(points, points), held, count)]


def _rebuilt(run: StoredRun, row: Row) -> Ship | None:
    study = run.study
    # A variable that the storing release did not have is NaN.
    if not (row["built"] and np.isfinite(list(variables_of(study, row).values())).all()):
        return None
    try:
        design = run.design(row)
        floating_conditions = float_conditions(design.vessel, study)
        moving = dynamic_conditions(floating_conditions, study)[0]
    except (DesignError, InputError):
        return None
    gm = min(each.gm for each in floating_conditions)
    return Ship(design, floating_conditions, moving, has_changed=abs(gm - row["gm_m"]) > _SAME_GM)
