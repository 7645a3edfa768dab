"""pymoo's NSGA-II by ask and tell, so that it repeats and resumes.

References
----------
Deb, Pratap, Agarwal and Meyarivan (2002), IEEE Trans. Evol. Comput. 6(2), 182-197.
Blank and Deb (2020), "pymoo: Multi-objective optimization in Python", IEEE Access 8, 89497-89509.
"""

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.population import Population
from pymoo.core.problem import Problem
from pymoo.core.termination import NoTermination

from explorer.arrays import Floats


class Nsga2:
    """Proposes points of the unit cube as a pure function of the seed and of what it was told.

    Population size, tournament, crossover and mutation are pymoo's defaults.
    """

    # Whether a generation is asked for while the one before it is still being evaluated.
    looks_ahead = False

    def __init__(self, variables: int, objectives: int, generation_size: int, seed: int) -> None:
        problem = Problem(n_var=variables, n_obj=objectives, n_ieq_constr=1, xl=0.0, xu=1.0)
        self._algorithm = NSGA2(n_offsprings=generation_size)
        self._algorithm.setup(problem, termination=NoTermination())
        self._shape = (generation_size, variables)
        self._seed = seed
        self._told = 0

    def ask(self, pending: Floats) -> Floats:
        """Return the generation to follow the points `pending`, whose results are not yet told."""
        random = self._reseed(0, self._told + len(pending))
        children = self._algorithm.ask()
        # Mating gives up when it finds nothing but duplicates.
        points = [] if children is None else [children.get("X")]
        return np.vstack([*points, random.random(self._shape)])[: self._shape[0]]

    def tell(self, points: Floats, costs: Floats, margins: Floats, violations: Floats) -> None:
        """Take in evaluated designs. Those that were not built have NaN for costs and margins."""
        self._reseed(1, self._told)
        # Infeasible designs are ranked by violation alone, so the zeros in F are never read.
        told = Population.new(X=points, F=np.nan_to_num(costs), G=violations[:, None])
        self._algorithm.tell(infills=told)
        self._told += len(points)

    def _reseed(self, stream: int, place: int) -> np.random.Generator:
        # Each step has its own stream, so that a resumed run need not ask again for stored rows.
        self._algorithm.random_state = np.random.default_rng([self._seed, place, stream])
        return self._algorithm.random_state
