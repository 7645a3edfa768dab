"""`run`: search a study's design space and store the results."""

import os
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

import typer

from explorer.cli.output import JsonFlag, print_json, tell

INTERRUPTED = 130  # the shell's status for Ctrl-C

JobsOption = Annotated[
    int | None, typer.Option(help="Worker processes. By default one for each core.")
]


def run(
    study: Annotated[Path, typer.Argument(help="The study file; `init` gives one to start from.")],
    out: Annotated[Path, typer.Option(help="The run's folder: new, empty, or this study's own.")],
    evaluations: Annotated[
        int | None,
        typer.Option(help="Designs in all; else the study's number, or until the front settles."),
    ] = None,
    seed: Annotated[int | None, typer.Option(help="Instead of the study's seed.")] = None,
    jobs: JobsOption = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Send the work to this Dask scheduler.")
    ] = None,
    report: Annotated[bool, typer.Option(help="Write the figures and report.html.")] = True,
    json: JsonFlag = False,
) -> None:
    """Find the Pareto-best ships for a study. The same command again resumes or extends it."""
    from explorer.search.workers.local import job_count, starting_early

    # After Ctrl-C or a kill, joblib's helper process warns about what it tidies up.
    os.environ.setdefault("PYTHONWARNINGS", "ignore:resource_tracker")
    if scheduler is not None and jobs is not None:
        tell("--jobs is ignored: the cluster's workers do the work.")
        jobs = None
    workers = 1 if scheduler else job_count(jobs)
    try:
        with ExitStack() as held:
            held.enter_context(starting_early(workers))
            from explorer.cli.progress import progress_display
            from explorer.cli.tables.run_summary import print_summary, summary_of
            from explorer.files.atomic import FilesInUse
            from explorer.probing.full_hull import with_shortlist_in_full
            from explorer.probing.recommendation import recommendation
            from explorer.search.run import running

            in_use = FilesInUse()
            with progress_display() as show:
                search = running(study, out, evaluations, seed, jobs, scheduler, show, in_use)
                stored = held.enter_context(search)
            tell("Choosing ships with a margin.")
            stored = with_shortlist_in_full(stored)
            found = recommendation(stored, jobs=workers)
            if report:
                from explorer.report.run_report import write_report

                tell("Drawing the figures and the report.")
                with in_use.noted():
                    write_report(stored, workers)
    except KeyboardInterrupt:
        tell("Interrupted. The same command resumes the run.")
        raise typer.Exit(INTERRUPTED) from None
    if json:
        print_json(summary_of(stored, found, report))
    else:
        print_summary(stored, found, report)
    in_use.raise_if_any()
