"""What a design must offer to do its service and to be built, as limits on its stored outputs."""

from dataclasses import replace
from functools import lru_cache

from explorer.criteria.limits import Direction, Requirement, limit, require
from explorer.sizing.design_limits import DesignLimits
from explorer.sizing.service import Service
from explorer.sizing.types.registry import SHIP_TYPES
from explorer.vessel.category import CATEGORIES

DESIGN_LIMIT = "design limit"
_LEAST = (
    "length_beam_ratio",
    "beam_draught_ratio",
    "prismatic_coefficient",
    "least_waterplane_excess",
    "bilge_keel_clearance_m",
    "propeller_room_ratio",
    "propeller_immersion_ratio",
)
_SCALES = {"bilge_keel_clearance_m": 0.3, "least_waterplane_excess": 0.2}  # of a limit near 0


def service_requirements(service: Service) -> tuple[Requirement, ...]:
    """Return the least deadweight, room and capacity that `service` needs."""
    least = {"machinery_space_ratio": 1.0, "engine_room_depth_ratio": 1.0}
    if service.has_vehicles:
        least["vehicle_space_ratio"] = 1.0
    if service.passengers:
        least["passenger_capacity"] = service.passengers
    if service.hold_volume_m3:
        least["hold_volume_m3"] = service.hold_volume_m3
    # A ship that was sized to her weight has no deadweight to spare, and is not near a limit.
    carries = (
        (limit("deadweight_ratio", "min", 1.0, "service"),),
        (limit("displacement_ratio", "max", 1.0, "service"),),
    )
    return (
        Requirement("deadweight_ratio", carries),
        *(require(limit(name, "min", value, "service")) for name, value in least.items()),
    )


@lru_cache(maxsize=1)  # every design of a study asks
def design_limits(limits: DesignLimits) -> tuple[Requirement, ...]:
    """Return the built-in limits that are not switched off."""
    requirements = []
    for name, value in limits:
        side: Direction = "min" if name in _LEAST else "max"
        if not isinstance(value, str):
            scale = _SCALES.get(name, 0.0)
            output = name.removeprefix("most_").removeprefix("least_")
            bound = limit(output, side, value, DESIGN_LIMIT, scale)
            requirements.append(require(replace(bound, name=name)))
    return tuple(requirements)


def absent_outputs(service: Service) -> frozenset[str]:
    """Return the outputs that no design for `service` has."""
    absent = {each.capacity_output for each in SHIP_TYPES.values()}
    absent.remove(SHIP_TYPES[service.type].capacity_output)
    if CATEGORIES[SHIP_TYPES[service.type].kind(service)].fishing_rules:
        absent.add("cost_per_crossing")
    if not service.hold_volume_m3:
        absent.add("cost_per_tonne_landed")
    if not service.has_vehicles:
        absent |= {"lane_metres", "car_capacity", "vehicle_space_ratio"}
    return frozenset(absent)
