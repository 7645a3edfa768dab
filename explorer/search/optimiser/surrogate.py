"""The surrogate model: the costs and margins of a design, predicted from those evaluated.

The guess only chooses which designs are worth evaluating. No stored value comes from it.
"""

from dataclasses import replace

import numpy as np

from explorer.arrays import Floats
from explorer.search.optimiser.regression import Stack, fit

_CAUTION = 3.0  # typical errors by which a margin is expected to fall short
_SURE_TO_BUILD = 0.7  # between 0 at designs that were not built and 1 at those that were
_WILD = 10.0  # a margin that is missing or infinite counts as this large
_NEAR_LIMIT = 0.02  # a margin that is always larger than this is not worth fitting
# Far beyond the limits costs jump, as when a ship lolls. A fit that follows them swings wildly
# among the good ships, so a design's costs are doubted as the square of her violation.
_DOUBTED = (0.5, 2.5)  # the violations at which the doubt begins, and stops growing
_DOUBT = 0.03
_LEAST_DOUBT = 1e-5


class Surrogate:
    """Costs and margins as smooth functions on the unit cube. Unbuilt designs have NaN values."""

    def __init__(self, points: Floats, costs: Floats, margins: Floats) -> None:
        built = ~np.isnan(costs).any(axis=1)
        near = margins[built][:, margins[built].min(axis=0) < _NEAR_LIMIT]
        violations = np.log1p(-near.clip(-_WILD, 0)).sum(axis=1)
        # Measured from the better designs, since at first none may be feasible.
        excess = (violations - np.quantile(violations, 0.25)).clip(*_DOUBTED) - _DOUBTED[0]
        self._objectives = costs.shape[1]
        self._fits = fit(points[built], costs[built], _LEAST_DOUBT + _DOUBT * excess**2)
        # Only margins near zero matter; large ones are flattened so that they do not bend the fit.
        flattened = np.arcsinh(2 * near.clip(-_WILD, _WILD)) / 2
        # Aimed exactly at a limit, half of the designs would land beyond it.
        self._fits += [
            replace(each, mean=each.mean - _CAUTION * each.error)
            for each in (fit(points[built], flattened) if flattened.size else ())
        ]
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
