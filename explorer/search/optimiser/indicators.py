"""What a design would add to a front: the additive epsilon indicator, and the hypervolume.

Costs are scaled so that the front spans about 1. `front` has one row for each objective.
"""

import heapq

import moocore
import numpy as np

from explorer.arrays import Integers, Reals
from explorer.compiled import kernel

# The search's reference point lies this far beyond the worst costs of the front so far. That is
# farther than a finished front's, because this front's ends have yet to grow.
BEYOND_FRONT = 0.3
_BLOCK = 64  # designs set against the front at a time, to stay in the processor's cache


def epsilon_indicators(costs: Reals, front: Reals) -> Reals:
    """Return how much worse each design could be in every cost before `front` dominates it."""
    result = np.empty(len(costs))
    for start in range(0, len(costs), _BLOCK):
        block = costs[start : start + _BLOCK]
        epsilon = front[0] - block[:, :1]
        for column in range(1, len(front)):
            np.maximum(epsilon, front[column] - block[:, column, None], out=epsilon)
        result[start : start + _BLOCK] = epsilon.min(axis=1, initial=np.inf)
    return result


def best_by_epsilon(costs: Reals, epsilon: Reals, count: int) -> Integers:
    """Take the design that leads most, count it as on the front, and so on."""
    columns, epsilon = np.ascontiguousarray(costs.T), epsilon.copy()
    chosen = []
    for _ in range(min(count, len(costs))):
        chosen.append(best := epsilon.argmax())
        np.minimum(epsilon, (columns[:, best, None] - columns).max(axis=0), out=epsilon)
        epsilon[best] = -np.inf
    return np.array(chosen, np.int64)


def best_by_hypervolume(costs: Reals, front: Reals, count: int) -> Integers:
    """Take the design that adds most hypervolume, count it as on the front, and so on."""
    worst = front.max(axis=1)
    queue = sorted(
        (-hypervolume_contribution(cost, front, worst), i) for i, cost in enumerate(costs)
    )
    chosen: list[int] = []
    while queue and len(chosen) < count:
        # A volume only shrinks as the front grows, so only the leader's need be brought up to date.
        index = heapq.heappop(queue)[1]
        volume = hypervolume_contribution(costs[index], front, worst)
        if queue and volume < -queue[0][0]:
            heapq.heappush(queue, (-volume, index))
        else:
            chosen.append(index)
            front = np.hstack([front, costs[index, :, None]])
    return np.array(chosen, np.int64)


def hypervolume_contribution(cost: Reals, front: Reals, worst: Reals) -> float:
    """Return the volume that one design dominates and `front` does not."""
    box = np.maximum(worst - cost, 0) + BEYOND_FRONT
    behind = front - cost[:, None]
    inside = behind[:, : _close_in(behind, box)]
    box = box.astype(np.float64)
    return float(box.prod() - (moocore.hypervolume(inside.T, ref=box) if inside.size else 0.0))


@kernel
def _close_in(behind: Reals, box: Reals) -> int:
    """Shrink `box`, move the columns of `behind` that reach into it to the left, and count them.

    A member that is behind in one cost alone closes off that axis, which leaves a small box.
    """
    axes, members = behind.shape
    for member in range(members):
        losses = last = 0
        for axis in range(axes):
            if behind[axis, member] > 0:
                losses, last = losses + 1, axis
        if losses <= 1:
            box[last] = min(box[last], max(behind[last, member], 0))
    count = 0
    for member in range(members):
        is_inside = True
        for axis in range(axes):
            behind[axis, count] = max(behind[axis, member], 0)
            is_inside &= behind[axis, count] < box[axis]
        count += is_inside
    return count
