"""Kernel regression over the unit cube, each value with its own measure of distance.

The kernel is Wendland's twice differentiable function (Adv. Comput. Math. 4, 1995). It is close to
Matern 3/2 but has no exponential, so its loops vectorise. A smoother one rings about the kinks that
come from taking the worst loading condition, and the steps from counting whole vehicles.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg.lapack import dpotrf, dpotrs, dtrtri

from explorer.arrays import Floats
from explorer.compiled import inlined, kernel

_RIDGE = 1e-6  # smooths over the noise of counted outputs, and over points that coincide
_ORDER = 30  # the kernel is positive definite in up to twice as many dimensions, less three
_REACH = 15.0  # diagonals of the cube, beyond which points have nothing in common
_REFITS = 2
_TESTED = 128  # the last points, at which the error is measured
_LEAST_BEND = 1e-3  # of the mean, so that no direction is ignored altogether


@dataclass(frozen=True)
class Regression:
    """One fitted value. Nearness is measured after multiplying points by `metric`."""

    metric: Floats  # (variables, variables)
    centres: Floats  # (variables, points), already multiplied
    weights: Floats
    mean: float
    error: float  # the median at the last points, each left out of the fit in turn

    def values(self, points: Floats) -> Floats:
        return _values(points @ self.metric, self.centres, self.weights) + self.mean


class Stack:
    """Several regressions, whose tangents are taken together."""

    def __init__(self, fits: Sequence[Regression]) -> None:
        count = max(len(each.weights) for each in fits)
        self._metrics = np.array([each.metric for each in fits])
        self._means = np.array([each.mean for each in fits])
        # One that was fitted to fewer points is filled up with centres of no weight.
        self._centres = np.zeros((*self._metrics.shape[:2], count))
        self._weights = np.zeros((len(fits), count))
        for centres, weights, each in zip(self._centres, self._weights, fits, strict=True):
            own = len(each.weights)
            centres[:, :own], weights[:own] = each.centres, each.weights

    def tangents(self, points: Floats) -> tuple[Floats, Floats]:
        """Return the values (point, regression) and their gradients (point, regression, axis)."""
        return _tangents(np.array(points), self._metrics, self._centres, self._weights, self._means)


def fit(points: Floats, values: Floats, doubts: Floats | float = 0.0) -> list[Regression]:
    """Fit each column of `values` three times. Each fit shows in which directions a value bends,
    and the next counts distance most along those, which cuts its error severalfold.

    `doubts` are added to the ridge of each value: the larger, the less a fit need follow it.
    """
    ridges = np.full(values.shape, _RIDGE) + doubts
    even = np.eye(points.shape[1]) / np.sqrt(points.shape[1]) / _REACH
    fits = _fitted(points, values, even, ridges.min(axis=1))
    for column in range(len(fits)):
        for _ in range(_REFITS):
            metric = _metric(fits[column], points)
            (fits[column],) = _fitted(points, values[:, [column]], metric, ridges[:, column])
    return fits


def _metric(rough: Regression, points: Floats) -> Floats:
    gradients = Stack([rough]).tangents(points[::3])[1][:, 0]
    gradients -= gradients.mean(axis=0)
    # Or a few points on a cliff would decide it.
    gradients /= np.linalg.norm(gradients, axis=1, keepdims=True).clip(1e-30) ** 0.5
    bends, directions = np.linalg.eigh(gradients.T @ gradients)
    if not bends.max() > 0:
        return rough.metric
    metric = directions * (bends / bends.mean() + _LEAST_BEND) ** 0.5
    return metric / np.linalg.norm(metric) / _REACH


def _fitted(points: Floats, values: Floats, metric: Floats, ridges: Floats) -> list[Regression]:
    centres, means = np.ascontiguousarray((points @ metric).T), values.mean(axis=0)
    similarities = _similarities(centres, ridges).T
    factor, fault = dpotrf(similarities, lower=True, clean=False, overwrite_a=True)
    if fault:
        raise np.linalg.LinAlgError("the similarities are not positive definite")
    weights = np.ascontiguousarray(dpotrs(factor, values - means, lower=True)[0].T)
    # A left-out point's error is its weight over the inverse's diagonal, whose end needs only the
    # factor's last block.
    inverse = dtrtri(factor[-_TESTED:, -_TESTED:], lower=True)[0]
    errors = np.median(np.abs(weights[:, -_TESTED:]) / (inverse**2).sum(axis=0), axis=1)
    return [Regression(metric, centres, *each) for each in zip(weights, means, errors, strict=True)]


@kernel
def _similarities(centres: Floats, ridges: Floats) -> Floats:
    """Return the upper triangle, which is all that the factorisation reads."""
    count = centres.shape[1]
    table = np.zeros((count, count))
    for i in range(count):
        row = table[i, i:]
        _square_distances(centres[:, i], centres, row)
        for j in range(len(row)):
            row[j] = _similarity(row[j])[0]
        row[0] += ridges[i]
    return table


@kernel
def _values(points: Floats, centres: Floats, weights: Floats) -> Floats:
    values, squares = np.empty(len(points)), np.empty(len(weights))
    for i in range(len(points)):
        _square_distances(points[i], centres, squares)
        total = 0.0
        for j in range(len(weights)):
            total += weights[j] * _similarity(squares[j])[0]
        values[i] = total
    return values


@kernel
def _tangents(
    points: Floats, metrics: Floats, centres: Floats, weights: Floats, means: Floats
) -> tuple[Floats, Floats]:
    count, size = points.shape
    values, gradients = np.empty((count, len(means))), np.zeros((count, len(means), size))
    place, pulls = np.empty(size), np.empty(weights.shape[1])
    for point in range(count):
        for each in range(len(means)):
            for k in range(size):
                place[k] = 0.0
                for i in range(size):
                    place[k] += points[point, i] * metrics[each, i, k]
            _square_distances(place, centres[each], pulls)
            value = 0.0
            for j in range(len(pulls)):
                similarity, slope = _similarity(pulls[j])
                value += weights[each, j] * similarity
                pulls[j] = weights[each, j] * slope
            values[point, each] = value + means[each]
            for k in range(size):
                along = 0.0
                for j in range(len(pulls)):
                    along += pulls[j] * (place[k] - centres[each, k, j])
                for i in range(size):
                    gradients[point, each, i] += metrics[each, i, k] * along
    return values, gradients


@inlined
def _square_distances(point: Floats, centres: Floats, squares: Floats) -> None:
    """Fill `squares` for as many of the last `centres` as it holds."""
    for j in range(len(squares)):
        squares[j] = 0.0
    for k in range(len(point)):
        coordinate, others = point[k], centres[k, centres.shape[1] - len(squares) :]
        for j in range(len(squares)):
            squares[j] += (coordinate - others[j]) ** 2


@inlined
def _similarity(square: float) -> tuple[float, float]:
    """Return the kernel at a squared distance, and its slope divided by the distance."""
    r = np.sqrt(square)
    decay = (1 - r) ** _ORDER
    return decay * (1 - r) * (1 + (_ORDER + 1) * r), -(_ORDER + 1) * (_ORDER + 2) * decay
