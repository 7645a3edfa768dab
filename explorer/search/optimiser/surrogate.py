"""The surrogate model: the costs and margins of a design, predicted from those evaluated.

The guess only chooses which designs are worth evaluating. No stored value comes from it.
"""

from dataclasses import replace

import numpy as np

from explorer.arrays import Booleans, Floats
from explorer.search.optimiser.regression import Stack, fit

_SURE_TO_BUILD = 0.7  # between 0 at designs that were not built and 1 at those that were
_WILD = 10.0  # a margin that is missing or infinite counts as this large
_NEAR_LIMIT = 0.02  # a margin that is always larger than this is not worth fitting
_MARGIN_DOUBT = 0.01
# Far beyond the limits costs jump, as when a ship lolls. A fit that follows them swings wildly
# among the good ships, so a design's costs are doubted as the square of her violation.
_DOUBTED = (0.5, 2.5)  # the violations at which the doubt begins, and stops growing
_DOUBT = 0.03
_LEAST_DOUBT = 1e-5


class Surrogate:
    """Costs and margins as smooth functions on the unit cube. Unbuilt designs have NaN values."""

    def __init__(self, points: Floats, costs: Floats, margins: Floats, caution: float) -> None:
        """Each margin is expected to fall short by `caution` times its typical error."""
        built = ~np.isnan(costs).any(axis=1)
        costs, margins = costs[built], margins[built].clip(-_WILD, _WILD)
        self._objectives = costs.shape[1]
        self._fits = fit(points[built], costs, _doubts_of_costs(margins)[:, None])
        if (binds := _binding(margins)).any():
            # Only margins near zero matter, so a large one is flattened, and doubted.
            flattened = np.arcsinh(2 * margins[:, binds]) / 2
            fits = fit(points[built], flattened, _MARGIN_DOUBT * flattened**2)
            self._fits += [replace(each, mean=each.mean - caution * each.error) for each in fits]
        if not built.all():
            # Whether a design can be built is one more margin, and is known for every point.
            self._fits += fit(points, np.where(built, 1.0, 0.0)[:, None] - _SURE_TO_BUILD)
        self._stack = Stack(self._fits)

    def predict(self, points: Floats) -> tuple[Floats, Floats]:
        """Return the expected costs and violation of each of `points`."""
        values = np.column_stack([each.values(points) for each in self._fits])
        shortfall = np.maximum(-values[:, self._objectives :], 0.0).sum(axis=1)
        return values[:, : self._objectives], shortfall

    def places(self, points: Floats) -> Floats:
        """Return `points` in axes that are long where the costs bend, and short elsewhere."""
        return points @ np.hstack([each.metric for each in self._fits[: self._objectives]])

    def tangents(self, point: Floats) -> tuple[Floats, Floats]:
        """Return the costs and then the margins at one point, and their gradients as rows."""
        values, gradients = self._stack.tangents(point[None])
        return values[0], gradients[0]


def _doubts_of_costs(margins: Floats) -> Floats:
    violations = np.log1p(-margins.clip(max=0)).sum(axis=1)
    # Measured from the better designs, since at first none may be feasible.
    excess = (violations - np.quantile(violations, 0.25)).clip(*_DOUBTED) - _DOUBTED[0]
    return _LEAST_DOUBT + _DOUBT * excess**2


def _binding(margins: Floats) -> Booleans:
    """Tell which limits bind a design. Of several that she fails, only the worst does."""
    is_worst = margins == margins.min(axis=1, keepdims=True, initial=np.inf)
    is_close = (margins < 0).sum(axis=1, keepdims=True) <= 1
    return ((margins < _NEAR_LIMIT) & (is_worst | is_close)).any(axis=0)
