"""The study file: the design requirements, the variables to search, and what to aim for."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, ClassVar, Literal, Self

from pydantic import (
    Field,
    ValidationInfo,
    field_validator,
    model_validator,
)
from pydantic.functional_validators import ModelWrapValidatorHandler

from explorer.assessment.catalogue import CATALOGUE
from explorer.assessment.chain import available_outputs, rules_for
from explorer.assessment.findings import Output
from explorer.assessment.result import Assessment
from explorer.assessment.settings.analysis import Analysis
from explorer.assessment.settings.remembered import remembered
from explorer.assessment.stages.cost import CURRENCY
from explorer.assessment.stages.power import powering_of
from explorer.criteria.limits import Direction, Limit, Requirement, limits_of, require
from explorer.files.text import quoted
from explorer.files.toml import read_settings, validate_settings
from explorer.parent.ship import ParentShip
from explorer.settings import Settings, refuse_newer_format, refuse_unknown
from explorer.sizing.appraisal import costs
from explorer.sizing.assumptions import Tables, table_of
from explorer.sizing.design import Design, build_design
from explorer.sizing.design_requirements import DesignRequirements
from explorer.sizing.service_limits import absent_outputs, design_limits, service_requirements
from explorer.sizing.variables import ALTERNATIVES, BLOCK, DRAUGHTS, PRISMATIC, VARIABLES, Variable
from explorer.study.assumptions import study_assumptions
from explorer.study.parent.completion import completed_around_parent
from explorer.study.parent.table import StudyHull
from explorer.study.parent.variables import (
    PARENT_VARIABLES,
    for_the_spiral,
    refuse_misplaced,
    variables_of_parent,
)

FORMAT_VERSION = 1
MOST_EVALUATIONS = 10_000_000
LARGEST_SEED = 2**32 - 1
MOST_OBJECTIVES = 8
POWER_GOVERNED_BY = "power_governed_by"


class Constraint(Settings):
    """One entry of `[constraints]`, in the unit of its output."""

    min: float | None = Field(None, description="The least allowed value.")
    max: float | None = Field(None, description="The greatest allowed value.")

    @model_validator(mode="before")
    @classmethod
    def _names_its_side(cls, given: Any) -> Any:
        if isinstance(given, int | float | list):
            raise ValueError("say which way the limit goes, as in { min = 450, max = 500 }.")
        return given

    @model_validator(mode="after")
    def _can_be_met(self) -> Self:
        if self.min is None and self.max is None:
            raise ValueError("give min, max or both, as in { max = 500 }.")
        if self.min is not None and self.max is not None and self.min > self.max:
            raise ValueError(f"min ({self.min:g}) is above max ({self.max:g}). Swap them.")
        return self


class SearchSettings(Settings):
    """The `[search]` table."""

    method: Literal["nsga2", "plain-nsga2", "sobol"] = Field(
        "nsga2", description="Surrogate-assisted NSGA-II, pymoo's own, or a Sobol sample."
    )
    evaluations: int = Field(4800, ge=1, le=MOST_EVALUATIONS, description="Designs to evaluate.")
    seed: int = Field(1, ge=0, le=LARGEST_SEED, description="The same seed gives the same rows.")
    initial_sample: int = Field(
        256, ge=4, le=MOST_EVALUATIONS, description="Sobol designs from which NSGA-II starts."
    )
    generation_size: int = Field(
        64, ge=4, le=5000, description="New designs in each generation of NSGA-II."
    )
    outputs: tuple[str, ...] = Field(
        (), description="Optional outputs to compute, besides objectives and constraints."
    )
    start: dict[str, tuple[float, float]] = Field(
        default_factory=dict,
        description="Narrower ranges for the first sample, which the search may then leave.",
    )

    @field_validator("start")
    @classmethod
    def _known_ranges(cls, start: dict[str, tuple[float, float]]) -> dict[str, tuple[float, float]]:
        refuse_unknown(start, VARIABLES, "variable")
        for name, ends in start.items():
            _variable(name, ends, VARIABLES[name])
        return start

    @field_validator("outputs")
    @classmethod
    def _known_outputs(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        refuse_unknown(names, CATALOGUE, "output")
        return names


class Study(DesignRequirements, Analysis):
    """Everything that decides the rows of a run."""

    format_version: int = Field(FORMAT_VERSION, ge=1, description="The format of this file.")
    name: str = Field("Study", min_length=1, max_length=200, description="The report's title.")
    hull: StudyHull = StudyHull()
    variables: dict[str, float | tuple[float, float]] = Field(
        description="Each design variable as a fixed value or a range [low, high]."
    )
    objectives: dict[str, Direction] = Field(
        description='Outputs to improve, such as power_kw = "min".'
    )
    constraints: dict[str, Constraint] = Field(
        default_factory=dict, description="Limits on outputs, besides the rules."
    )
    search: SearchSettings = SearchSettings()

    text_columns: ClassVar[tuple[str, ...]] = (POWER_GOVERNED_BY,)

    @classmethod
    def assumptions(cls, given: Tables) -> Tables:
        # With a parent they are in `given` already.
        return {} if "parent" in table_of(given, "hull") else study_assumptions(given)

    @property
    def solved(self) -> dict[str, tuple[float, float]]:
        """The range in which her weight sets the draught or, if that is fixed, the fullness."""
        for name in (*DRAUGHTS, BLOCK, PRISMATIC):
            if isinstance(value := self.variables.get(name), tuple):
                return {name: value}
        return {}

    @property
    def ranges(self) -> dict[str, tuple[float, float]]:
        """The variables that the search varies."""
        solved = self.solved
        return {
            name: value
            for name, value in self.variables.items()
            if isinstance(value, tuple) and name not in solved
        }

    @property
    def start_ranges(self) -> dict[str, tuple[float, float]]:
        """The parts of `[search] start` that lie within a range which is searched."""
        found, ranges = {}, self.ranges
        for name, (low, high) in self.search.start.items():
            least, most = ranges.get(name, (high, low))
            if max(low, least) < min(high, most):
                found[name] = max(low, least), min(high, most)
        return found

    @property
    def fixed(self) -> dict[str, float]:
        """The variables that are the same in every design."""
        return {name: value for name, value in self.variables.items() if isinstance(value, float)}

    @property
    def parent_variables(self) -> dict[str, float] | None:
        """The variables that give the parent herself, whatever the ranges; None without one."""
        if (parent := self.hull.parent_ship) is None:
            return None
        return variables_of_parent(parent.geometry, self.variables, self.search.start)

    def output(self, name: str) -> Output:
        """Return what a column of this study's runs means, with money in its own currency."""
        found = self.rules.own_outputs().get(name) or CATALOGUE[name]
        return replace(found, unit=found.unit.replace(CURRENCY, self.prices.currency))

    def build(self, variables: Mapping[str, float]) -> Design:
        """Return the ship of one value of each variable that is not solved for."""
        solved = self.solved
        if parent := self.hull.parent_ship:
            variables, solved = for_the_spiral(parent.geometry, variables, solved)
        return build_design(self, variables, self.power, solved)

    def appraise(
        self, values: Mapping[str, float], assessment: Assessment
    ) -> tuple[dict[str, float], dict[str, str]]:
        """Return the cost and energy of an assessed design, and its columns of text."""
        engines = powering_of(assessment.floating_conditions[0], self.power)
        return costs(self, engines, values, self.power), {POWER_GOVERNED_BY: engines.governed_by}

    @property
    def wanted(self) -> frozenset[str]:
        """The outputs that the study names, for which optional stages must run."""
        named = [*self.objectives, *self.constraints, *self.search.outputs]
        return self.rules.limited_outputs().union(named)

    @property
    def possible_outputs(self) -> set[str]:
        """The outputs that this study's designs can have, those of optional stages included."""
        absent = absent_outputs(self.service) | ({"roll_gyradius_ratio"} - self.variables.keys())
        absent |= {"flare_deg", "sheer_ratio"} if self.hull.parent else set()
        return available_outputs(self.kind, self) - absent

    @property
    def budget(self) -> int:
        """The number of rows in a finished run. With nothing to vary there is one design."""
        if self.ranges:
            return self.search.evaluations
        return 2 if self.hull.parent else 1  # a parent comes before it

    @remembered
    def requirements(self) -> tuple[Requirement, ...]:
        """Return what a feasible design meets: the rules, the service and the constraints."""
        given = (*rules_for(self.kind, self), *self.built_in_requirements())
        taken = {*limits_of(given), *(each.name for each in given)}
        limits = (_limits(output, each, taken) for output, each in self.constraints.items())
        return (*given, *(require(each) for pair in limits for each in pair))

    def built_in_requirements(self) -> tuple[Requirement, ...]:
        """Return what the service needs, and what no yard would go beyond."""
        return (*service_requirements(self.service), *design_limits(self.design_limits))

    @model_validator(mode="wrap")
    @classmethod
    def _with_parent(
        cls, data: Any, handler: ModelWrapValidatorHandler[Self], info: ValidationInfo
    ) -> Self:
        return completed_around_parent(data, handler, info.context or {})

    @model_validator(mode="before")
    @classmethod
    def _readable_format(cls, data: Any) -> Any:
        refuse_newer_format(data, FORMAT_VERSION)
        return data

    @field_validator("variables", mode="before")
    @classmethod
    def _resolve_variables(cls, given: Any, info: ValidationInfo) -> Any:
        if not isinstance(given, dict):
            return given
        refuse_unknown(given, VARIABLES, "variable")
        has_parent = bool(getattr(info.data.get("hull"), "parent", None))
        refuse_misplaced(given, has_parent)
        known = PARENT_VARIABLES if has_parent else VARIABLES
        for group in ALTERNATIVES:
            if (count := sum(name in given for name in group)) != 1:
                choice = " or ".join(group)
                raise ValueError(f"give {choice}, not both." if count else f"add {choice}.")
        # The order is the catalogue's, so that moving a line does not change the sample.
        values = {name: given.get(name, each.default) for name, each in known.items()}
        return {
            name: _variable(name, x, known[name]) for name, x in values.items() if x is not None
        }

    @field_validator("objectives", "constraints", mode="before")
    @classmethod
    def _known_outputs(cls, given: Any) -> Any:
        if isinstance(given, dict):
            refuse_unknown(given, CATALOGUE, "output")
        return given

    @field_validator("objectives")
    @classmethod
    def _some_objectives(cls, objectives: dict[str, Direction]) -> dict[str, Direction]:
        if not 1 <= len(objectives) <= MOST_OBJECTIVES:
            raise ValueError(f'name from 1 to {MOST_OBJECTIVES}, such as power_kw = "min".')
        return objectives

    @model_validator(mode="after")
    def _tables_agree(self) -> Self:
        for name in sorted(self.wanted - self.possible_outputs):
            raise ValueError(
                f"{name} is never computed for a {self.kind} ship with these settings. "
                "Remove it, or add the setting that it comes from."
            )
        names = [item.name for item in self.requirements()]
        for name in (name for name in names if names.count(name) > 1):
            raise ValueError(f"{name} is limited under both [rules] and [constraints]. Keep one.")
        if "gz_shape_c" in self.variables and self.stability.gz_model != "polynomial":
            raise ValueError(
                'variables.gz_shape_c needs gz_model = "polynomial" under [stability]. '
                "Set that, or remove the variable."
            )
        return self


def load_study(path: Path | str) -> Study:
    """Read a study file, or raise an `InputError` that says what to mend."""
    return read_settings(Path(path), Study)


def study_with_parent(
    tables: Tables, source: str, folder: Path, kept: ParentShip | None, is_stored: bool = False
) -> Study:
    """Check `tables`, which name files from `folder`, with the parent that a run has `kept`.

    If the study `is_stored` in that run, her file is not looked at.
    """
    return validate_settings(tables, Study, source, folder, kept=kept, is_stored=is_stored)


def _variable(name: str, value: Any, sensible: Variable) -> float | tuple[float, float]:
    ends = list(value) if isinstance(value, list | tuple) else [value, value]
    if len(ends) != 2 or any(isinstance(x, bool) or not isinstance(x, int | float) for x in ends):
        raise ValueError(f"{name} must be a number or a range [low, high], not {quoted(value)}.")
    for end in ends:
        if not sensible.low <= end <= sensible.high:
            raise ValueError(
                f"{name} must lie between {sensible.low:g} and {sensible.high:g}, "
                f"not at {quoted(end)}."
            )
    low, high = map(float, ends)
    if low > high:
        raise ValueError(f"{name} runs from {low:g} down to {high:g}. Write the lower end first.")
    return (low, high) if low < high else low


def _limits(output: str, constraint: Constraint, taken: Collection[str]) -> list[Limit]:
    """Name a limit after its output, with _min or _max added where that name would not do."""
    sides: dict[Direction, float | None] = {"min": constraint.min, "max": constraint.max}
    is_plain = output not in taken and None in sides.values()
    scale = max(abs(value or 0.0) for value in sides.values()) or 1.0
    return [
        Limit(output if is_plain else f"{output}_{side}", output, side, value, scale, "constraint")
        for side, value in sides.items()
        if value is not None
    ]
