"""What follows from a parent where a study is silent: ranges around her, and her type."""

from contextlib import suppress

from explorer.errors import DesignError
from explorer.parent.lackenby import find_shifts
from explorer.parent.parent import Parent
from explorer.sizing.assumptions import Tables, outline_of, table_of
from explorer.sizing.design_limits import DesignLimits
from explorer.sizing.types.ferry import Ferry
from explorer.sizing.types.ro_pax import RoPax
from explorer.sizing.types.ship_type import amended
from explorer.sizing.variables import ALTERNATIVES, BLOCK, PRISMATIC
from explorer.study.assumptions import study_assumptions
from explorer.study.parent.table import DRAWN_KEYS, PARENT_KEYS
from explorer.study.parent.variables import DRAWN_VARIABLES, PARENT_VARIABLES, own_values

# How far each default range reaches either side of her own value: as a share of it, or outright.
_SHARES = {"length_m": 0.15, "beam_m": 0.15, "draught_m": 0.25, "freeboard_m": 0.3}
_STEPS = {PRISMATIC: 0.03, "lcb_percent": 1.5}
_SHARES_OF_A_STEP = (1.0, 0.7, 0.5, 0.35, 0.2, 0.1)
_EASED = 1.05  # over her own value
_LEAST_GARAGE = 0.7  # of the length: a superstructure so long can hold the vehicles
# Flare is not measured, and a mesh often lacks the aperture in which her propeller turns.
_LIMITS_OFF = dict.fromkeys(
    ("prismatic_coefficient", "least_waterplane_excess", "flare_deg", "propeller_room_ratio"), "off"
)


def parent_assumptions(given: Tables, parent: Parent) -> Tables:
    """Return every table of a study as its service and `parent` suggest; nothing if faulty."""
    form = parent.form
    style = {key: x for key, x in table_of(given, "hull").items() if key not in PARENT_KEYS}
    ends = {"double_ended": form.double_ended}
    # The same service, for a generated ship of her length and beam.
    sizes = {"length_m": form.length, "beam_m": form.beam}
    alike = given | {"hull": ends | style, "variables": sizes, "constraints": {}}
    outline = outline_of(alike)
    if outline is None:
        return {}
    name, has_garage = outline.ship_type.name, form.forecastle_length >= _LEAST_GARAGE * form.length
    if outline.service.type == RoPax.name and not has_garage:
        raise ValueError(
            'type = "ro-pax" needs a parent that is drawn up to the roof of her garage. Give '
            "hull.parent_depth_m, the height of the vehicle deck inside it, or choose another type."
        )
    if outline.service.type == Ferry.family and name in (Ferry.name, RoPax.name):
        name = RoPax.name if has_garage else Ferry.name
    tables = study_assumptions(alike | {"service": table_of(given, "service") | {"type": name}})
    tables = amended(tables, hull=ends, design_limits=_LIMITS_OFF | _limits(parent, tables))
    tables["hull"] = {key: x for key, x in tables["hull"].items() if key not in DRAWN_KEYS}
    own = table_of(given, "variables")
    taken = {*own, *own_values(parent), *DRAWN_VARIABLES}
    others = {key: x for key, x in tables["variables"].items() if key not in taken}
    start = {
        key: x for key, x in tables.pop("search", {}).get("start", {}).items() if key in others
    }
    tables["variables"] = _ranges_around(parent, own) | others
    return tables | ({"search": {"start": start}} if start else {})


def _limits(parent: Parent, tables: Tables) -> Tables:
    """Ease each built-in limit on form that she exceeds, since a yard has built her."""
    form, usual = parent.form, DesignLimits(**tables.get("design_limits", {}))
    slenderness = form.length / form.beam
    most = {
        "most_length_beam_ratio": slenderness,
        "waterplane_excess": form.waterplane_coefficient - parent.prismatic_coefficient,
        "deck_slope_ratio": 4 * max(form.sheer_forward, form.sheer_aft) / form.length,
    }
    eased = {
        name: round(own * _EASED, 3)
        for name, own in most.items()
        if (limit := getattr(usual, name)) != "off" and own > limit
    }
    least = {"length_beam_ratio": slenderness, "beam_draught_ratio": form.beam / form.draught}
    return eased | {
        name: max(round(own / _EASED, 3), 1.0)
        for name, own in least.items()
        if (limit := getattr(usual, name)) != "off" and own < limit
    }


def _ranges_around(parent: Parent, given: Tables) -> Tables:
    values, groups = own_values(parent), (*ALTERNATIVES, (PRISMATIC, BLOCK))
    taken = {name for group in groups if not given.keys().isdisjoint(group) for name in group}
    reaches = {name: share * values[name] for name, share in _SHARES.items()} | _STEPS
    ranges = {}
    for name in (name for name in reaches if name not in taken):
        sensible = PARENT_VARIABLES[name]
        steps = [_unfolded(parent, name, side * reaches[name]) for side in (-1, 1)]
        ends = (round(values[name] + step, 3) + 0.0 for step in steps)  # never -0
        ranges[name] = [min(max(end, sensible.low), sensible.high) for end in ends]
    return ranges


def _unfolded(parent: Parent, name: str, step: float) -> float:
    """Return as much of a `step` in one variable as she takes without folding."""
    if name not in _STEPS:
        return step
    if name == "lcb_percent" and parent.form.double_ended:
        return 0.0
    for share in _SHARES_OF_A_STEP:
        values = own_values(parent)
        values[name] += share * step
        with suppress(DesignError):
            find_shifts(parent, values[PRISMATIC], values["lcb_percent"] / 100)
            return share * step
    return 0.0
