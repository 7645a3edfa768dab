"""Surrogate-assisted evolutionary search: NSGA-II's ranking and survival, with other mating."""

import math
from typing import NamedTuple

import moocore
import numpy as np
from numpy.random import Generator

from explorer.arrays import Booleans, Floats, Integers
from explorer.search.optimiser.breeding import offspring
from explorer.search.optimiser.brood import Breeder, Brood, are_new, breed_here, keys_of
from explorer.search.optimiser.descent import Rays
from explorer.search.optimiser.exploration import distances_behind, filled_near_front, landmarks
from explorer.search.optimiser.survival import survivors

_POPULATION = 160
# The surrogate is fitted to so many designs: landmarks, the latest, and others near the front.
_KNOWN, _LANDMARKS, _LATEST = 480, 128, 128
_REMEMBERED = 1536  # the latest designs, from which those others are taken
# Aimed exactly at a limit, half of the designs land beyond it. So the search keeps clear by some of
# the surrogate's typical errors, and by fewer as the front settles, since its last gains lie there.
_MOST_CAUTION = 3.0
_DESIGNS_TO_ONE_ERROR = 180  # for each variable
_LARGEST_FRONT = 8000  # remembered while breeding, so that a generation's cost stays bounded
_MOST_PARTNERS = 600  # of the front, to blend with
_LARGEST_WHOLE = 192  # a larger generation is bred in broods, which workers can share
_BROOD = 32  # designs in each of those; a generation waits for the slowest
# To find other kinds of ship, this share of local searches starts from a landmark, and as many
# from anywhere.
_RESTART_SHARE = 1 / 4
_UNSCREENED_SHARE = 1 / 32  # of a generation is not screened, in case the surrogate misleads


class _Evaluated(NamedTuple):
    """Designs, one to a row. Those that were not built have NaN for costs and margins."""

    points: Floats
    costs: Floats
    margins: Floats
    violations: Floats

    def rows(self, which: Integers | Booleans | slice) -> "_Evaluated":
        return _Evaluated(*(column[which] for column in self))


class SurrogateAssisted:
    """Mates by screening many candidates on a regression of the designs evaluated so far.

    Like `Nsga2`, it proposes points as a pure function of the seed and of what it was told.
    """

    def __init__(
        self, variables: int, generation_size: int, seed: int, breeder: Breeder = breed_here
    ) -> None:
        self.looks_ahead = generation_size <= _LARGEST_WHOLE
        self._shape = (generation_size, variables)
        self._seed, self._breeder = seed, breeder
        nothing = _Evaluated(*np.empty((4, 0, 0)))
        self._parents = self._landmarks = self._recent = self._front = nothing
        self._seen: set[bytes] = set()
        self._told = 0

    def ask(self, pending: Floats) -> Floats:
        """Return the generation to follow the points `pending`, whose results are not yet told."""
        # Each generation has its own stream, so that a resumed run need not ask for stored rows.
        random = np.random.default_rng([self._seed, self._told + len(pending)])
        self._seen.update(keys_of(pending))
        size = self._shape[0]
        chosen = self._screened(pending, size - round(_UNSCREENED_SHARE * size), random)
        # Random points fill the places left when the population has shrunk to one corner.
        spare = [offspring(self._parents.points, size, random), random.random(self._shape)]
        ranked = np.vstack([*chosen, *spare])
        return ranked[np.argsort(~are_new(ranked, self._seen), kind="stable")[:size]]

    def tell(self, points: Floats, costs: Floats, margins: Floats, violations: Floats) -> None:
        """Take in evaluated designs. Those that were not built have NaN for costs and margins."""
        told = _Evaluated(points, costs, margins, violations)
        self._told += len(points)
        self._seen.update(keys_of(points))
        self._recent = _joined(self._recent, told).rows(slice(-_REMEMBERED, None))
        rivals = _joined(self._parents, told)
        self._parents = rivals.rows(survivors(rivals.costs, rivals.violations, _POPULATION))
        self._front = rivals = _joined(self._front, told.rows(violations == 0))
        if (violations == 0).any():
            kept = np.flatnonzero(moocore.is_nondominated(rivals.costs))
            self._front = rivals.rows(kept[-_LARGEST_FRONT:])
        rivals = _joined(self._landmarks, told)
        behind = self._behind(rivals, self._span(rivals.costs))
        self._landmarks = rivals.rows(landmarks(rivals.points, behind, _LANDMARKS))

    def _screened(self, pending: Floats, count: int, random: Generator) -> list[Floats]:
        """Return, for each brood, the points that the surrogate rates best."""
        parents = self._parents
        built = parents.rows(np.flatnonzero(~np.isnan(parents.costs).any(axis=1)))
        if not len(built.points):
            return []
        span = self._span(built.costs)
        best = self._front if len(self._front.points) else built

        teachers = self._teachers(span)
        caution = min(_DESIGNS_TO_ONE_ERROR * self._shape[1] / self._told, _MOST_CAUTION)

        def brood(rays: Rays, seen: set[bytes] | None, random: Generator) -> Brood:
            leaders = best.rows(rays.leaders(best.costs / span))
            starts = leaders.points.copy()
            restarts = round(_RESTART_SHARE * len(starts))
            starts[:restarts] = random.choice(self._landmarks.points, restarts)
            starts[restarts : 2 * restarts] = random.random((restarts, starts.shape[1]))
            known = _distinct(_joined(leaders, teachers))
            return Brood(
                known=(known.points, known.costs / span, known.margins),
                caution=caution,
                front=self._front.costs / span,
                pending=pending,
                parents=parents.points,
                partners=best.points[random.permutation(len(best.points))[:_MOST_PARTNERS]],
                starts=starts,
                rays=rays,
                seen=set(keys_of(known.points)) if seen is None else seen,
                random=random,
            )

        rays = Rays.towards(best.costs / span, count, random)
        if self.looks_ahead:  # the workers are busy, and this process is not
            return [brood(rays, self._seen, random)()]
        sectors = rays.sectors(math.ceil(count / _BROOD))
        streams = random.spawn(len(sectors))
        broods = [brood(each, None, own) for each, own in zip(sectors, streams, strict=True)]
        return list(self._breeder(broods))

    def _teachers(self, span: Floats) -> _Evaluated:
        """Return the designs to fit the surrogate to. The latest come last, where it is tested."""
        sure = _distinct(_joined(self._landmarks, self._recent.rows(slice(-_LATEST, None))))
        every = _distinct(_joined(self._parents, self._recent, sure))
        taken = range(len(every.points) - len(sure.points), len(every.points))
        chosen = filled_near_front(every.points, self._behind(every, span), taken, _KNOWN)
        return every.rows(np.sort(chosen))

    def _behind(self, designs: _Evaluated, span: Floats) -> Floats:
        return distances_behind(designs.costs / span, designs.violations, self._front.costs / span)

    def _span(self, costs: Floats) -> Floats:
        """The scale of each cost: its range on the front, or near it while the front has none."""
        nearby = np.fmax.reduce(costs) - np.fmin.reduce(costs)  # these pass over NaN
        span = np.ptp(self._front.costs, axis=0) if len(self._front.costs) > 10 else nearby
        return np.where(span > 0, span, np.where(nearby > 0, nearby, 1.0))


def _joined(*tables: _Evaluated) -> _Evaluated:
    filled = [table for table in tables if len(table.points)] or tables[-1:]
    # In one memory layout, since the layout decides the order in which sums are rounded.
    return _Evaluated(*(np.ascontiguousarray(np.concatenate(x)) for x in zip(*filled, strict=True)))


def _distinct(known: _Evaluated) -> _Evaluated:
    """Keep each design once, in the order of their last mentions."""
    last = {point.tobytes(): index for index, point in enumerate(known.points)}
    return known.rows(np.sort(list(last.values())))
