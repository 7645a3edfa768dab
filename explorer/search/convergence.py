"""When a search with no named budget stops. The answer depends on its rows, and nothing else."""

import numpy as np
import pandas as pd

from explorer.study.pareto import costs, dominated_share, pareto_front
from explorer.study.study_file import Study
from explorer.study.table import joined

# If what a front lacks falls as one over the number of designs, the last quarter of a run gains
# a third of what is still lacking. A gain of 1 % then means 97 % of an endless run's hypervolume.
TOLERANCE = 0.01
_EARLIER = 3 / 4
_INTERVAL = 128  # designs between two looks at the front
_LEAST_GENERATIONS = 4  # bred before the last quarter begins; the first ones mostly miss the limits
# A front can stand still until scouts come upon another kind of ship, and that takes them about
# this many designs for each variable.
_LEAST_PER_VARIABLE = 300
_LEAST_SPAN = 0.01  # of an objective's value, for a front that is hardly more than one design


class Convergence:
    """Follows the rows of a run, and says when its front has stopped improving."""

    def __init__(self, study: Study, tolerance: float) -> None:
        self._objectives = study.objectives
        self._tolerance = tolerance
        search = study.search
        bred = search.initial_sample + _LEAST_GENERATIONS * search.generation_size
        self._earliest = max(bred / _EARLIER, _LEAST_PER_VARIABLE * len(study.ranges))
        self._scores: list[pd.DataFrame] = []
        self._looked_at = 0
        self.is_reached = False

    def add(self, designs: pd.DataFrame) -> None:
        """Take the next rows."""
        self._scores.append(designs[["feasible", *self._objectives]])

    def check(self) -> bool:
        """Return whether the search is over, by the rows up to the last whole interval."""
        count = sum(map(len, self._scores)) // _INTERVAL * _INTERVAL
        if count > self._looked_at and count >= self._earliest:
            self._looked_at, self._scores = count, [joined(self._scores)]
            self.is_reached = self._gain(self._scores[0].iloc[:count]) < self._tolerance
        return self.is_reached

    def _gain(self, scores: pd.DataFrame) -> float:
        """The share of the present hypervolume that the last quarter of the rows added."""
        earlier, present = (
            costs(pareto_front(rows, self._objectives), self._objectives)
            for rows in (scores.iloc[: int(_EARLIER * len(scores))], scores)
        )
        if not len(earlier):
            return 1.0
        best = present.min(axis=0)
        span = np.maximum(np.ptp(present, axis=0), _LEAST_SPAN * np.abs(best))
        span = np.where(span > 0, span, 1.0)
        before, now = (dominated_share((front - best) / span) for front in (earlier, present))
        return 1 - before / now
