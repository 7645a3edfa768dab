"""What no yard would build and no owner accept, as limits that a study may move."""

from typing import Annotated, Literal

from pydantic import Field

from explorer.powering.propellers import LEAST_IMMERSION_RATIO, LEAST_ROOM_RATIO
from explorer.settings import Settings

Off = Literal["off"]


class DesignLimits(Settings):
    """The `[design_limits]` table. Each key limits an output, and takes a number or "off"."""

    length_beam_ratio: Annotated[float, Field(ge=1, le=20)] | Off = Field(
        2.5, description="Least L/B. No resistance method and next to no real ship is shorter."
    )
    most_length_beam_ratio: Annotated[float, Field(ge=1, le=20)] | Off = Field(
        7.0, description="Most L/B. A longer ship of this size is hard to berth and to turn."
    )
    beam_draught_ratio: Annotated[float, Field(ge=1, le=20)] | Off = Field(
        1.9, description="Least B/d, that of van Oortmerssen's deepest trawlers and tugs."
    )
    prismatic_coefficient: Annotated[float, Field(ge=0, le=1)] | Off = Field(
        0.49, description="Least CP. A finer hull is all midbody, and no regression knows it."
    )
    waterplane_excess: Annotated[float, Field(gt=0, le=1)] | Off = Field(
        0.24, description="Most CWP - CP. Beyond it the bow is a shelf on a fin, and slams."
    )
    least_waterplane_excess: Annotated[float, Field(ge=-1, le=1)] | Off = Field(
        0.06,
        description="Least CWP - CP. Below it the stern is a deep, narrow box.",
    )
    deck_slope_ratio: Annotated[float, Field(gt=0, le=2)] | Off = Field(
        0.25, description="Steepest slope that the sheer gives the deck."
    )
    stern_height_m: Annotated[float, Field(gt=0, le=30)] | Off = Field(
        "off", description="Most height of the deck over the water aft, which a berth must reach."
    )
    trim_ratio: Annotated[float, Field(gt=0, le=0.2)] | Off = Field(
        0.01, description="Most trim over length, in any loading condition."
    )
    bilge_keel_width_ratio: Annotated[float, Field(ge=0, le=0.5)] | Off = Field(
        0.04, description="Most width of a bilge keel over beam."
    )
    bilge_keel_clearance_m: Annotated[float, Field(ge=-2, le=2)] | Off = Field(
        0.0, description="Least room between a bilge keel and the corner of beam and baseline."
    )
    flare_deg: Annotated[float, Field(ge=0, le=60)] | Off = Field(
        30.0, description="Most flare. Beyond it the topsides slam, which the motions do not show."
    )
    propeller_room_ratio: Annotated[float, Field(ge=0, le=1.5)] | Off = Field(
        LEAST_ROOM_RATIO, description="Least propeller that the stern has room for, over draught."
    )
    propeller_immersion_ratio: Annotated[float, Field(ge=0, le=3)] | Off = Field(
        LEAST_IMMERSION_RATIO, description="Least shaft depth over diameter, in any condition."
    )
    keller_ratio: Annotated[float, Field(gt=0, le=5)] | Off = Field(
        1.0, description="Most blade area needed against cavitation, over the largest made."
    )
    slamming_probability: Annotated[float, Field(gt=0, lt=1)] | Off = Field(
        0.03, description="Most share of waves in which the bottom slams (NORDFORSK 1987)."
    )
    deck_wetness_probability: Annotated[float, Field(gt=0, lt=1)] | Off = Field(
        0.05, description="Most share of waves that top the bow (NORDFORSK 1987)."
    )
