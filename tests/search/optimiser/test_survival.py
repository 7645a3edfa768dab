import numpy as np
import pytest
from pymoo.core.population import Population
from pymoo.core.problem import Problem
from pymoo.operators.survival.rank_and_crowding import RankAndCrowding

from explorer.search.optimiser.survival import survivors


@pytest.mark.parametrize("feasible_share", [0.0, 0.1, 0.6, 1.0])
@pytest.mark.parametrize("objectives", [1, 2, 3])
def test_the_survivors_are_those_of_pymoos_nsga2(feasible_share, objectives):
    random = np.random.default_rng(objectives)
    costs = random.random((200, objectives))
    violations = np.maximum(random.random(200) - feasible_share, 0)
    population = Population.new(X=np.arange(200), F=costs, G=violations[:, None])
    problem = Problem(n_obj=objectives, n_ieq_constr=1)
    theirs = RankAndCrowding().do(problem, population, n_survive=60, random_state=random)
    ours = survivors(costs, violations, 60)
    # The ends of a front tie for the most room, and pymoo draws lots among them.
    assert len(set(ours) & set(theirs.get("X"))) >= 60 - objectives
    assert len(set(ours)) == 60
