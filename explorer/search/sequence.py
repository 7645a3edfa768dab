"""Which design comes next. The answer depends on the study and the rows before it, nothing else."""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import chain, islice

import numpy as np
import pandas as pd

from explorer.arrays import Floats
from explorer.criteria.limits import Requirement
from explorer.search.convergence import Convergence
from explorer.search.optimiser.brood import breed_here
from explorer.search.optimiser.nsga2 import Nsga2
from explorer.search.optimiser.surrogate_assisted import SurrogateAssisted
from explorer.search.reserves import with_reserves
from explorer.search.space import points_of, sobol_points, variables_at
from explorer.study.evaluation import Row, Variables
from explorer.study.parent.variables import PARENT
from explorer.study.pareto import costs
from explorer.study.study_file import Study
from explorer.study.table import as_table, joined
from explorer.study.verdicts import judged, margins, verdicts

# Turns designs into rows, in the same order. One that has workers also has a `Breeder`, `breed`.
Evaluator = Callable[[Study, Sequence[Variables]], Generator[Row, None, None]]
_Optimiser = Nsga2 | SurrogateAssisted

_SOBOL_BLOCK = 4096  # designs handed out at a time
_RESERVE_PERIOD = 4  # one generation in so many is bred under tighter limits


def next_rows(
    study: Study,
    stored: pd.DataFrame,
    evaluator: Evaluator,
    convergence: Convergence | None = None,
) -> Iterator[Row]:
    """Yield the rows that follow `stored`, up to the study's budget or until `convergence`."""
    is_sample = study.search.method == "sobol" or study.budget <= study.search.initial_sample
    sample_size = study.budget if is_sample else study.search.initial_sample
    tables = [stored]
    for start in range(len(stored), sample_size, _SOBOL_BLOCK):
        points = sobol_points(study, start, min(start + _SOBOL_BLOCK, sample_size))
        designs, rows = variables_at(study, points), []
        if start == 0 and (parent := study.parent_variables):
            designs[0] = parent
        for row in _numbered(evaluator(study, designs), start, "sobol", 0):
            if study.hull.parent and row["design_id"] == 0:
                row["origin"] = PARENT
            rows.append(row)
            yield row
        if not is_sample:
            tables.append(as_table(study, rows))
    if not is_sample and len(stored) < study.budget:
        known, requirements = joined(tables), study.requirements()
        yield from _evolved_rows(
            study, known, sample_size, study.budget, requirements, evaluator, convergence
        )


def continue_search(
    study: Study,
    designs: pd.DataFrame,
    requirements: Sequence[Requirement],
    evaluations: int,
    evaluator: Evaluator,
) -> pd.DataFrame:
    """Search on from `designs` under other `requirements`, in memory.

    Returns them and `evaluations` new rows, all judged by `requirements`. The new rows have the
    physics of `study`, so `designs` must have it too. `workers.open_evaluator` gives an evaluator.
    """
    count = len(designs)
    total = count + evaluations if study.ranges else count
    rows = list(_evolved_rows(study, designs, count, total, requirements, evaluator))
    return judged(joined([designs, as_table(study, rows)]), requirements)


def _evolved_rows(
    study: Study,
    stored: pd.DataFrame,
    founders: int,
    total: int,
    requirements: Sequence[Requirement],
    evaluator: Evaluator,
    convergence: Convergence | None = None,
) -> Iterator[Row]:
    """Yield the bred rows that follow `stored`, whose first rows found the population.

    An optimiser that looks ahead breeds each generation while the one before it is evaluated, so
    that no worker waits. It knows which designs those are, and not their results.

    Stored generations are told to the optimiser again and never second-guessed, so a run can be
    extended even by a release that would have chosen other designs.
    """
    size = study.search.generation_size
    origin, optimiser = _optimiser(study, evaluator)
    aims = [(optimiser, requirements)]
    # `probe --reoptimise` asks for the front at its limits, and recommends no ship.
    if study.service.waters and origin == "nsga2" and requirements == study.requirements():
        aims.append((_optimiser(study, evaluator)[1], with_reserves(requirements)))
    nothing_pending = np.empty((0, len(study.ranges)))

    def planned(start: int, pending: Floats) -> Floats:
        known = points_of(study, stored.iloc[start : start + size])
        if len(known) == size or start + len(known) >= total:
            return known
        is_cautious = (start - founders) // size % _RESERVE_PERIOD == _RESERVE_PERIOD - 1
        breeder, _ = aims[-1 if is_cautious else 0]
        return np.vstack([known, breeder.ask(pending)[len(known) :]])

    def tell(designs: pd.DataFrame) -> None:
        if not designs.empty:
            _tell(aims, study, designs)

    latest, ahead = stored.iloc[:founders], None
    first_generation = int(stored["generation"].iloc[founders - 1]) + 1
    for generation, start in enumerate(range(founders, total, size), first_generation):
        known = stored.iloc[start : start + size]
        if convergence:
            convergence.add(latest)
            if len(known) < size and convergence.check():
                return
        if ahead is None:
            tell(latest)
            latest = stored.iloc[:0]
        points = planned(start, nothing_pending) if ahead is None else ahead
        designs = variables_at(study, points[len(known) : total - start])
        with _started(evaluator, study, designs) as results:
            if optimiser.looks_ahead:
                tell(latest)
                # As stored, which can differ in the last digit from as bred.
                chosen = [known, pd.DataFrame(designs)]
                ahead = planned(start + size, points_of(study, joined(chosen)))
            rows = []
            for row in _numbered(results, start + len(known), origin, generation):
                rows.append(row)
                yield row
        latest = joined([known, as_table(study, rows)])


def _optimiser(study: Study, evaluator: Evaluator) -> tuple[str, _Optimiser]:
    """Return the study's optimiser and its name. A Sobol sample is searched on by the default."""
    search = study.search
    variables, size = len(study.ranges), search.generation_size
    if search.method == "plain-nsga2":
        return search.method, Nsga2(variables, len(study.objectives), size, search.seed)
    breeder = getattr(evaluator, "breed", breed_here)
    return "nsga2", SurrogateAssisted(variables, size, search.seed, breeder)


@contextmanager
def _started(
    evaluator: Evaluator, study: Study, designs: Sequence[Variables]
) -> Iterator[Iterator[Row]]:
    """Wait for the first row only. Workers go on with the others while the caller is busy."""
    with closing(evaluator(study, designs)) as rows:
        yield chain(list(islice(rows, 1)), rows)


def _numbered(rows: Iterable[Row], start: int, origin: str, generation: int) -> Iterator[Row]:
    for design_id, row in enumerate(rows, start):
        yield row | {"design_id": design_id, "origin": origin, "generation": generation}


def _tell(
    aims: Iterable[tuple[_Optimiser, Sequence[Requirement]]], study: Study, designs: pd.DataFrame
) -> None:
    """Tell each optimiser of `designs`, as judged by its own requirements."""
    if len(designs) > 1:  # the parent's draught is not solved for, so she is no point of the space
        designs = designs[designs["origin"] != PARENT]
    # Plain arrays, since pandas takes longer to find a column than a limit takes to judge it.
    numbers = designs.select_dtypes("number")
    columns = dict(zip(numbers, numbers.to_numpy(np.float64).T, strict=True))
    columns["built"] = designs["built"].to_numpy(bool)
    unbuilt, points = ~columns["built"][:, None], points_of(study, designs)
    known_costs = np.where(unbuilt, np.nan, costs(designs, study.objectives))
    for optimiser, requirements in aims:
        margin = np.reshape(list(margins(columns, requirements).values()), (-1, len(designs))).T
        violations = verdicts(columns, requirements)["violation"]
        optimiser.tell(points, known_costs, np.where(unbuilt, np.nan, margin), violations)
