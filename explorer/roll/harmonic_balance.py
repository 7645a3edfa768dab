"""Steady roll against wave frequency: every branch, with its stability.

One harmonic gives the wave that each amplitude needs at each frequency, so the branches are the
contours of that surface and none can be missed. Newton's method then adds the odd harmonics that
a sharp knee in GZ excites, and Floquet's theory tells which points a ship can hold.
"""

import math
from dataclasses import dataclass

import contourpy
import numpy as np

from explorer.arrays import Booleans, Floats
from explorer.roll.equation import RollEquation

_HARMONICS = np.array([1, 3, 5, 7])
_PHASES = np.arange(96) * (math.pi / 96)  # half a cycle: the other half mirrors it
_ANGLES = np.outer(_PHASES, _HARMONICS)
# The shape of the roll for each unknown, cosines then sines, and its derivative by phase.
_SHAPES = np.hstack([np.cos(_ANGLES), np.sin(_ANGLES)])
_ORDERS = np.tile(_HARMONICS, 2)
_RATES = np.hstack([-np.sin(_ANGLES), np.cos(_ANGLES)]) * _ORDERS
_PROJECTION = _SHAPES.T * (2 / len(_PHASES))
# What a unit of each, at one phase, adds to every harmonic's derivative by every unknown.
_BY_STIFFNESS, _BY_FRICTION = (
    np.einsum("ik,kj->kij", _PROJECTION, each).reshape(len(_PHASES), -1)
    for each in (_SHAPES, _RATES)
)
_FIRST_COSINE, _FIRST_SINE = 0, len(_HARMONICS)
_SLOPE_SPACING = 0.002  # rad
_NEWTON_STEPS = 20
_LARGEST_NEWTON_STEP = 0.05
_TOLERANCE = 1e-3  # of a Newton step, and of the wave's moment
_LONGEST_JOIN = 0.05  # between neighbours on a branch, in frequency ratio and radians
LOWEST_FREQUENCY = 0.4  # below it the third harmonic resonates, in loops that one cannot seed


@dataclass(frozen=True, eq=False)
class Branch:
    """Points in order along one connected branch."""

    frequencies: Floats  # over w0
    amplitudes: Floats  # the largest angle in a cycle [rad]
    stable: Booleans

    def lines(self) -> tuple[Floats, Floats, Floats]:
        """Return frequencies, stable amplitudes and unstable ones, with NaN where a line breaks."""
        # One point further each way, so that the two kinds of line meet.
        unstable = np.convolve(~self.stable, np.ones(3))[1:-1] > 0
        points = [np.where(kind, self.amplitudes, np.nan) for kind in (self.stable, unstable)]
        jumps = np.hypot(np.diff(self.frequencies), np.diff(self.amplitudes)) > _LONGEST_JOIN
        rows = np.insert([self.frequencies, *points], np.flatnonzero(jumps) + 1, np.nan, axis=1)
        return rows[0], rows[1], rows[2]


def frequency_range(equation: RollEquation) -> tuple[float, float]:
    """Return the frequency ratios between which the response is worth drawing."""
    return LOWEST_FREQUENCY, 1.5 * float(equation.backbone[1].max())


def branches(equation: RollEquation, steepness: float) -> tuple[Branch, ...]:
    """Return the symmetric steady rolls at the wave's period that stay short of capsize."""
    forcing = equation.forcing(steepness)
    if forcing == 0:
        return ()
    frequencies, amplitudes = _grid(equation)
    needed = np.abs(_first_harmonic(equation, frequencies, amplitudes[:, :1])) ** 2
    lines = contourpy.contour_generator(frequencies, amplitudes, needed).lines(forcing**2)
    refined = (_refine(equation, forcing, np.asarray(line)) for line in lines if len(line) > 2)
    return tuple(branch for branch in refined if len(branch.frequencies))


def _grid(equation: RollEquation) -> tuple[Floats, Floats]:
    """Return a mesh that crowds about the natural frequency, where a resonance can be very thin."""
    low, high = frequency_range(equation)
    amplitudes = np.linspace(0.002, 1.0, 140)[:, None] ** 1.5 * equation.capsize_angle
    natural = np.maximum(np.sqrt(equation.stiffness(amplitudes)), 1.001 * low)
    shares = np.linspace(-1.0, 1.0, 121)
    frequencies = natural + shares**2 * (np.where(shares < 0, low, high) - natural)
    return frequencies, amplitudes + 0 * frequencies


def _first_harmonic(equation: RollEquation, frequencies: Floats, amplitudes: Floats) -> Floats:
    """Return the complex moment that sustains a roll of amplitude times cos(w t)."""
    drag = frequencies * equation.damping.equivalent(frequencies, amplitudes)
    return amplitudes * (equation.stiffness(amplitudes) - frequencies**2 + 1j * drag)


def _refine(equation: RollEquation, forcing: float, line: Floats) -> Branch:
    """Move each point of a one-harmonic `line` across it, which works at its folds too.

    The roll's first harmonic stays a pure cosine, so its sine's place among the unknowns holds
    the wave's phase. The last unknown is the frequency.
    """
    count = len(_ORDERS)
    unknowns = np.zeros((len(line), count + 1))
    unknowns[:, -1], unknowns[:, _FIRST_COSINE] = line.T
    unknowns[:, _FIRST_SINE] = np.angle(_first_harmonic(equation, *line.T))
    system = np.zeros((len(line), count + 1, count + 1))
    system[:, -1, [-1, _FIRST_COSINE]] = np.gradient(line, axis=0)
    moving = np.arange(len(line))
    for _ in range(_NEWTON_STEPS):
        residuals, system[moving, :-1] = _linearise(equation, forcing, unknowns[moving])
        targets = np.pad(-residuals, ((0, 0), (0, 1)))[..., None]
        # The nudge keeps a repeated point or an undamped resonance from making it singular.
        change = np.linalg.solve(system[moving] + 1e-12 * np.eye(count + 1), targets)[..., 0]
        size = np.abs(change).max(axis=1)
        unknowns[moving] += change / np.maximum(size / _LARGEST_NEWTON_STEP, 1.0)[:, None]
        if not len(moving := moving[size > _TOLERANCE]):
            break
    residuals = _linearise(equation, forcing, unknowns)[0]
    peaks = np.abs(_series(unknowns) @ _SHAPES.T).max(axis=1)
    kept = (np.abs(residuals).max(axis=1) < _TOLERANCE * forcing) & (peaks < equation.capsize_angle)
    return Branch(unknowns[kept, -1], peaks[kept], _is_stable(equation, unknowns[kept]))


def _series(unknowns: Floats) -> Floats:
    series = unknowns[:, :-1].copy()
    series[:, _FIRST_SINE] = 0.0
    return series


def _tangents(equation: RollEquation, unknowns: Floats) -> tuple[Floats, Floats]:
    """Return the stiffness and the damping that a small disturbance meets at each phase."""
    series, law, damping = _series(unknowns), equation.restoring, equation.damping
    angles, speeds = series @ _SHAPES.T, np.abs(unknowns[:, -1:] * (series @ _RATES.T))
    stiffness = (law(angles + _SLOPE_SPACING) - law(angles - _SLOPE_SPACING)) / (2 * _SLOPE_SPACING)
    return stiffness, damping.linear + speeds * (2 * damping.quadratic + 3 * damping.cubic * speeds)


def _linearise(equation: RollEquation, forcing: float, unknowns: Floats) -> tuple[Floats, Floats]:
    """Return each harmonic of the unbalanced moment, and its derivatives by the unknowns."""
    series, frequency, phase = _series(unknowns), unknowns[:, -1:], unknowns[:, [_FIRST_SINE]]
    rates, curvatures = series @ _RATES.T, -(series * _ORDERS**2) @ _SHAPES.T
    damping, speeds = equation.damping, np.abs(frequency * rates)
    drag = damping.linear + speeds * (damping.quadratic + damping.cubic * speeds)
    moments = frequency * (frequency * curvatures + drag * rates)
    moments += equation.restoring(series @ _SHAPES.T) - forcing * np.cos(_PHASES + phase)

    stiffness, friction = _tangents(equation, unknowns)
    count = len(_ORDERS)
    by_series = stiffness @ _BY_STIFFNESS + (frequency * friction) @ _BY_FRICTION
    by_series[:, :: count + 1] -= (frequency * _ORDERS) ** 2  # the inertia, on the diagonal
    by_frequency = (2 * frequency * curvatures + friction * rates) @ _PROJECTION.T
    derivatives = np.dstack([by_series.reshape(-1, count, count), by_frequency])
    derivatives[..., _FIRST_SINE] = forcing * np.sin(_PHASES + phase) @ _PROJECTION.T
    return moments @ _PROJECTION.T, derivatives


def _is_stable(equation: RollEquation, unknowns: Floats) -> Booleans:
    """Follow two small disturbances through half a cycle, and see that neither grows."""
    stiffness, friction = _tangents(equation, unknowns)
    step = _PHASES[1] / unknowns[:, -1]
    decays = np.exp(-friction.T * step / 2)
    angle, velocity = np.eye(2)[..., None] * np.ones(len(unknowns))
    for spring, decay in zip(stiffness.T, decays, strict=True):
        velocity = decay * (decay * velocity - step * spring * angle)
        angle = angle + step * velocity
    trace, determinant = angle[0] + velocity[1], np.prod(decays**2, axis=0)
    return np.abs(trace) < 1 + determinant
