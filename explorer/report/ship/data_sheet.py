"""A design's data sheet: one HTML file that needs nothing else, and prints on A4."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from explorer.assessment.chain import assess
from explorer.assessment.result import Assessment
from explorer.criteria.limits import Requirement
from explorer.legacy.study import CORRECTED_SINCE, Study02
from explorer.report.labels import in_sentence, requirement_label
from explorer.report.page.drawings import lines_drawing
from explorer.report.page.markup import Markup, joined, tag
from explorer.report.ship.panels import asset, ship_panels, ship_script, ship_styles
from explorer.report.ship.sheet_tables import (
    COSTS,
    PARTICULARS,
    PERFORMANCE,
    conditions_table,
    criteria_table,
    output_table,
)
from explorer.sizing.design import Design
from explorer.study.statement import (
    assumptions_in_words,
    eased_rules,
    not_checked,
    service_in_words,
)
from explorer.study.study_file import Study
from explorer.version import __version__


def data_sheet(design: Design, row: Mapping[str, Any], study: Study) -> str:
    """Return the sheet of the design in `row`. She is assessed again, to name each condition."""
    assessment = assess(design.vessel, study, study.wanted)
    floating, values = assessment.floating_conditions[0], {**row, **assessment.values}
    panels, name = ship_panels(design, floating, study), design.vessel.name
    performance = _part("Performance", output_table(PERFORMANCE, values, study))
    summary = joined(
        tag("h1", name),
        tag("p", service_in_words(study), class_="service"),
        *_verdicts(design, row, values, study),
        _note(_cautions(values, study)),
        panels.turntable,
        _columns(
            _part("Particulars", output_table(PARTICULARS, values, study)),
            joined(performance, _cost(row, study)),
        ),
    )
    hull = joined(
        _part("Lines", tag("div", Markup(lines_drawing(floating)), class_="lines")),
        _columns(_part("Weights", panels.weights), _part("Speed and power", panels.speed_power)),
        _part(
            "Loading conditions",
            conditions_table(assessment),
            _note("Draught is amidships. Trim is positive by the bow. KG includes free surface."),
        ),
    )
    judged = values, assessment, study
    advisory = _criteria("Advisory criteria", _advisory(values, study), *judged)
    pages = (
        tag("article", summary),
        tag("article", _part("General arrangement", panels.arrangement)),
        tag("article", hull),
        tag("article", _criteria("Criteria", study.requirements(), *judged)),
        tag("article", advisory, *_statements(design, assessment, study)),
    )
    head = joined(
        Markup('<meta charset="utf-8"><meta name="viewport" content="width=device-width">'),
        tag("title", name),
        tag("style", Markup(asset("data_sheet.css") + ship_styles())),
    )
    body = tag("body", *pages, tag("script", Markup(ship_script())))
    return "<!doctype html>\n" + tag("html", tag("head", head), body, lang="en") + "\n"


def _verdicts(
    design: Design, row: Mapping[str, Any], values: Mapping[str, Any], study: Study
) -> list[Markup]:
    """Say whether she passes. A pass on an approximate GZ curve must hold on her geometry too."""
    failed, alarms = _failures(values, study.requirements()), []
    if failed:
        alarms.append(f"She fails: {failed}.")
    if bool(row["feasible"]) == bool(failed):
        stored = "passing" if row["feasible"] else "failing"
        alarms.append(f"The run stored her as {stored}. This release judges her otherwise.")
    if study.stability.is_approximate:
        exact = assess(design.vessel, study.on_geometry(), study.wanted)
        if on_geometry := _failures({**values, **exact.values}, study.requirements()):
            alarms.append(f"With GZ from her geometry, she fails: {on_geometry}.")
    lines = [tag("p", words, class_="alarm") for words in alarms]
    return lines or [tag("p", "She meets every requirement of the study.", class_="sound")]


def _cautions(values: Mapping[str, Any], study: Study) -> str:
    words = ["A concept design from estimates, and no approval."]
    if unmet := _failures(values, _advisory(values, study)):
        words.append(f"Advisory criteria not met: {unmet}.")
    if _eased(study):
        words.append("Some rules were eased or moved.")
    if isinstance(study, Study02):
        words.append("She has the ship model of release 0.2.0.")
    return " ".join([*words, "The last page says what was assumed and not checked."])


def _failures(values: Mapping[str, Any], requirements: Iterable[Requirement]) -> str:
    failed = (each for each in requirements if each.margin(values) < 0)
    return ", ".join(in_sentence(requirement_label(each)) for each in failed)


def _advisory(values: Mapping[str, Any], study: Study) -> list[Requirement]:
    """Return the criteria that were computed but decide nothing."""
    damage = study.damage_rules(study.kind, enforced=False)
    return [
        each
        for each in (*damage, *study.rules.advisory())
        if not math.isnan(values.get(each.best_route(values)[0].output, math.nan))
    ]


def _criteria(
    heading: str,
    requirements: Sequence[Requirement],
    values: Mapping[str, Any],
    assessment: Assessment,
    study: Study,
) -> Markup:
    if not requirements:
        return Markup()
    table = criteria_table(requirements, values, assessment, study)
    return _part(heading, tag("div", table, class_="criteria"))


def _cost(row: Mapping[str, Any], study: Study) -> Markup:
    if not (table := output_table(COSTS, row, study)):
        return Markup()
    money = f"In {study.prices.currency} of {study.prices.year}"
    return _part(
        "Cost and energy", table, _note(f"{money}. These rank designs and are no quotation.")
    )


def _eased(study: Study) -> list[str]:
    """Return the eased rules, and each limit that the study moved, whichever way."""
    moved = (
        f"{name} is switched off" if isinstance(value, str) else f"{name} is moved to {value:g}"
        for name, value in study.rules.limits.items()
    )
    return [*(words[0].upper() + words[1:] for words in eased_rules(study)), *moved]


def _statements(design: Design, assessment: Assessment, study: Study) -> list[Markup]:
    persons, is_old = study.service.passengers + study.service.crew, isinstance(study, Study02)
    damage = "Not checked." if is_old else study.subdivision.statement(study.kind, persons)
    outside = (*design.range_violations, *assessment.range_violations)
    assumed = ["Her weights, windage and power are estimates.", *assumptions_in_words(study)]
    if study.stability.is_approximate:
        assumed.append(f"The tables use the {study.stability.gz_model} GZ model, an approximation.")
    lists = {
        "Assumed": assumed,
        "Eased or moved": [f"{words}." for words in _eased(study)] or ["No rule."],
        "Damage stability": [damage],
        "Not checked": [not_checked(study), *[CORRECTED_SINCE] * is_old],
        "Methods outside their range": [f"{each}." for each in outside] or ["None."],
    }
    parts = [_part(heading, _list(lines)) for heading, lines in lists.items()]
    return [*parts, _note(f"Made by hull-explorer {__version__}.")]


def _list(lines: Iterable[str]) -> Markup:
    return tag("ul", *(tag("li", line) for line in lines))


def _part(heading: str, *content: str) -> Markup:
    return tag("section", tag("h2", heading), *content)


def _columns(*columns: str) -> Markup:
    return tag("div", *(tag("div", each) for each in columns), class_="columns")


def _note(words: str) -> Markup:
    return tag("p", words, class_="note")
