"""What a run comes to: the designs to look at first, and the cautions that go with them."""

import re
from collections import Counter

import pandas as pd

from explorer.powering.power import SPEED_RANGE
from explorer.study.evaluation import INTERNAL_ERROR
from explorer.study.pareto import Objectives, notable_designs, pareto_front
from explorer.study.verdicts import nearest_misses

NEAR_MISS = "near miss"


def recommended(designs: pd.DataFrame, objectives: Objectives) -> dict[int, list[str]]:
    """Return the roles of the knee and extreme designs by id, or else the nearest misses."""
    roles: dict[int, list[str]] = {}
    for role, design in notable_designs(pareto_front(designs, objectives), objectives).items():
        roles.setdefault(design, []).append(role)
    return roles or {int(design): [NEAR_MISS] for design in nearest_misses(designs)["design_id"]}


def methods_out_of_range(designs: pd.DataFrame) -> dict[str, int]:
    """Return how many designs lie outside the range of each method, named with its quantities."""
    counts: Counter[str] = Counter()
    quantities: dict[str, dict[str, None]] = {}
    for text, count in designs["out_of_range"].value_counts().items():
        for entry in filter(None, str(text).split("; ")):
            method, _, names = entry.removesuffix(")").partition(" (")
            counts[method] += count
            quantities.setdefault(method, {}).update(dict.fromkeys(names.split(", ")))
    return {f"{name} ({', '.join(quantities[name])})": n for name, n in counts.most_common()}


def speed_warning(designs: pd.DataFrame) -> str:
    """Return a warning if any of `designs` is too fast for the resistance methods."""
    is_fast = designs["out_of_range"].str.contains(f"(?:^|; ){SPEED_RANGE} \\(")
    if not is_fast.any():
        return ""
    return (
        f"Too fast for the resistance methods: {is_fast.sum():,} of these {len(designs):,} ships "
        f"run at Froude numbers up to {designs['froude_number'][is_fast].max():.2f}, so their "
        "power, fuel and cost are unreliable."
    )


def unbuilt_reasons(designs: pd.DataFrame) -> dict[str, int]:
    """Return one example of each reason for which designs were not built, and how many share it."""
    alike: dict[str, list[str]] = {}
    for reason in designs.loc[~designs["built"], "reason"]:
        alike.setdefault(re.sub(r"-?\d[\d.]*", "", reason), []).append(reason)
    return {same[0]: len(same) for same in sorted(alike.values(), key=len, reverse=True)}


def internal_errors(designs: pd.DataFrame) -> pd.DataFrame:
    """Return the rows that were lost to a fault of the program."""
    return designs[designs["reason"].str.startswith(INTERNAL_ERROR)]
