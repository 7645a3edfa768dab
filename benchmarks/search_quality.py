"""The hypervolume of the default search, against other methods and a much longer run.

    python -m benchmarks.search_quality [LONG_RUNS [FOLDER [STUDY]]]

Runs are kept in FOLDER, if one is given, and resumed from it. The study is the ferry's by default,
and must name no budget.
"""

import statistics
import sys
import tempfile
from pathlib import Path

import explorer
from benchmarks.timing import FERRY, Ratio
from explorer.study.pareto import hypervolume, pareto_front

SEEDS = range(41, 46)  # no setting of the search was chosen on these
LONGER = 10  # times the most designs that a default run may take
OTHERS = {"plain-nsga2": "pymoo's NSGA-II", "sobol": "Sobol sampling"}


def measure(long_runs: int = 1, folder: Path | None = None, path: Path = FERRY) -> list[Ratio]:
    """Return ratios of mean hypervolumes, all on the scale of the first long run's front."""
    study = explorer.load_study(path)
    with tempfile.TemporaryDirectory() as scratch:

        def run(name, seed, method="nsga2", evaluations=None):
            chosen = explorer.load_study(path, {"search": {"method": method}})
            out = (folder or Path(scratch)) / f"{name}{seed}"
            return explorer.run_study(chosen, out, evaluations=evaluations, seed=seed)

        searches = {seed: run("default", seed) for seed in SEEDS}
        # Each gets as many designs as the default search took on the same seed.
        others = {
            method: [run(method, seed, method, len(rows)) for seed, rows in searches.items()]
            for method in OTHERS
        }
        budget = LONGER * study.search.evaluations
        longs = [run("long", seed, evaluations=budget) for seed in SEEDS[:long_runs]]
    scale = pareto_front(longs[0], study.objectives)

    def volumes(tables):
        return [hypervolume(rows, study.objectives, scale) for rows in tables]

    each = volumes(searches.values())
    default, long = statistics.mean(each), statistics.mean(volumes(longs))
    counts = ", ".join(str(len(rows)) for rows in searches.values())
    ratios = []
    for method, name in OTHERS.items():
        other = statistics.mean(volumes(others[method]))
        ratios.append(
            Ratio(
                f"Hypervolume of the default search against {name}",
                default / other if other else float("inf"),
                1.0,
                f"{default:.3f} against {other:.3f}, at {counts} designs",
            )
        )
    return [
        *ratios,
        Ratio(
            f"Hypervolume of the default search against one of {budget} designs",
            default / long,
            0.97,
            f"{default:.3f} against {long:.3f}, from {long_runs} long; "
            f"by seed {', '.join(f'{volume / long:.3f}' for volume in each)}",
        ),
    ]


if __name__ == "__main__":
    arguments = [kind(text) for kind, text in zip((int, Path, Path), sys.argv[1:], strict=False)]
    print(*measure(*arguments), sep="\n")
