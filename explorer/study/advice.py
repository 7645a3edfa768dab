"""What to change when no design is feasible."""

import pandas as pd

from explorer.sizing.estimate import weight_advice
from explorer.study.study_file import Study
from explorer.study.summary import unbuilt_reasons
from explorer.study.verdicts import failures, nearest_misses

_NEAREST = 10
_STABILITY = "she is top-heavy or too low: allow more beam, freeboard or solid ballast"
_CURES = {
    "vehicle_space_ratio": "the vehicles do not fit: allow more length, beam or car_decks",
    "passenger_capacity": "the passengers do not fit: allow more length, beam or house_tiers",
    "hold_volume_m3": "the hold does not fit: allow more length, beam or freeboard, or less fuel",
    "machinery_space_ratio": "engines and tanks do not fit: lower the speed or the range",
    "engine_room_depth_ratio": "the hull is too shallow for her engines: allow more freeboard",
    "trim_ratio": "she cannot be levelled: leave lcb_percent out, so that it is solved for",
    "bilge_keel_width_ratio": "the bilge keels are too wide: narrow them, or leave their width out",
    "bilge_keel_clearance_m": "the bilge keels stand outside the hull: leave their width out",
    "length_beam_ratio": "she is too short for her beam: allow more length",
    "most_length_beam_ratio": "she is too long for her beam: allow more beam",
    "beam_draught_ratio": "she is too deep for her beam: allow more length, beam or fullness",
    "waterplane_excess": "her bow is a shelf: lower waterplane_coefficient, or raise CB",
    "least_waterplane_excess": "her stern is a box: raise waterplane_coefficient, or lower CB",
    "prismatic_coefficient": "her ends are too fine: raise CB, or lower midship_coefficient",
    "deck_slope_ratio": "her deck is too steep: give less sheer, and a forecastle if need be",
    "stern_height_m": "no berth would reach her deck: give less freeboard or sheer",
    "flare_deg": "the topsides would slam: give less flare",
    "propeller_room_ratio": "the stern is too full for a propeller: move LCB forward, or lower CB",
    "propeller_immersion_ratio": "the propellers emerge when she is light: give a ballast_tank_t",
    "keller_ratio": "the propellers cavitate: lower the speed, or allow more draught or length",
    "slamming_probability": "her bottom slams: allow more draught or length, or name a calmer sea",
    "deck_wetness_probability": "her bow ships water: allow more freeboard, sheer or a forecastle",
    "freeboard_ratio": "the load line asks for more freeboard: allow it, or name sheltered waters",
    "bow_height_ratio": "the load line asks for a higher bow: allow more sheer or a forecastle",
    "bow_buoyancy_ratio": "the load line asks for a higher bow: allow more sheer or a forecastle",
    "gz_max_angle_deg": "her deck edge goes under early: allow more freeboard or less beam, or "
    "set [rules] wide_ship_alternative if the flag state agrees",
    **dict.fromkeys(
        (
            *("gm_m", "area_0_30_m_rad", "area_0_40_m_rad", "area_30_40_m_rad", "gz_beyond_30_m"),
            *("weather_area_ratio", "wind_heel_deg", "wind_heel_deck_ratio"),
            *("crowding_heel_deg", "turning_heel_deg", "fish_hatch_angle_deg"),
        ),
        _STABILITY,
    ),
}
_DAMAGE = "she does not survive flooding: allow more freeboard, or closer bulkheads"


def advice(study: Study, designs: pd.DataFrame) -> str:
    """Return the commonest cause of failure among the nearest misses, with its cure."""
    misses = nearest_misses(designs[designs["built"]], _NEAREST)
    if misses.empty:
        return next(iter(unbuilt_reasons(designs)), "")
    requirements = study.requirements()
    failed = [failures(row, requirements) for row in misses.to_dict("records")]
    # A ship that is too heavy fails much else for that reason alone.
    if 2 * sum("deadweight_ratio" in names for names in failed) > len(failed):
        ship = misses.iloc[0]
        light, load = ship["lightship_t"], ship["deadweight_t"]
        cure = weight_advice(study, ship["length_m"], light / load)
        return f"she is too deep, at {light:,.0f} t empty with {load:,.0f} t of load: {cure}"
    name = pd.Series([names[0] for names in failed]).mode()[0]
    if name in {item.name for item in study.damage_rules(study.kind)}:
        return _DAMAGE
    return _CURES.get(name, f"{name} fails most: ease that limit, or widen the ranges")
