import json
import shutil
import signal

import pandas as pd
import pytest

from explorer.errors import InputError
from explorer.search import convergence
from explorer.search.run import run_study
from explorer.study import checkpoints, evaluation
from explorer.study import package_versions as versions
from explorer.study.store import open_stored_run
from explorer.study.table import read_parquet, write_parquet
from tests.studies import contents, small_study, unbroken_rows


@pytest.fixture(scope="module")
def _first_rows(tmp_path_factory):
    return run_study(small_study(), tmp_path_factory.mktemp("run"), evaluations=21, jobs=1).folder


@pytest.fixture
def folder(_first_rows, tmp_path):
    """A finished run of 21 designs, which ends within a generation."""
    return shutil.copytree(_first_rows, tmp_path / "run")


def assert_unbroken(designs):
    pd.testing.assert_frame_equal(designs, unbroken_rows()[: len(designs)], check_exact=True)


def edit_manifest(folder, change):
    manifest = json.loads((folder / "manifest.json").read_text("utf-8"))
    change(manifest)
    (folder / "manifest.json").write_text(json.dumps(manifest), "utf-8")


def stop_at(count):
    def listener(progress):
        if progress.done == count:
            raise KeyboardInterrupt

    return listener


def test_a_larger_budget_extends_and_a_smaller_one_loses_nothing(folder):
    assert len(run_study(small_study(search={"evaluations": 30}), folder, jobs=1).designs) == 30
    run_study(small_study(), folder, evaluations=5, jobs=1)
    run = open_stored_run(folder)
    assert (len(run.designs), run.complete) == (30, True)
    assert_unbroken(run.designs)
    names = {path.name for path in contents(folder)}
    assert names == {
        "manifest.json",
        "designs.parquet",
        "pareto.csv",
        "000000000.parquet",
        "study.toml",
    }


def test_an_interrupted_run_opens_and_a_damaged_checkpoint_is_redone(folder, monkeypatch):
    monkeypatch.setattr(checkpoints, "_INTERVAL", -1)
    with pytest.raises(KeyboardInterrupt):
        run_study(small_study(), folder, jobs=1, progress=stop_at(26))
    run = open_stored_run(folder)
    assert (len(run.designs), run.complete) == (26, False)
    (folder / "checkpoints" / "000000023.parquet").write_bytes(b"PAR1")
    assert len(open_stored_run(folder).designs) == 23
    assert_unbroken(run_study(small_study(), folder, evaluations=27, jobs=1).designs)
    assert not (folder / "checkpoints").exists()


def test_rows_written_grow_linearly_with_the_run(tmp_path, monkeypatch):
    written = []
    (tmp_path / "checkpoints").mkdir()
    (tmp_path / "checkpoints" / "keeps the folder").touch()
    monkeypatch.setattr(checkpoints, "_INTERVAL", -1)
    monkeypatch.setattr(checkpoints, "write_parquet", lambda table, _: written.append(len(table)))
    store = checkpoints.Checkpoints(tmp_path, small_study(), unbroken_rows()[:0])
    for design in range(100):
        store.add({"design_id": design})
    assert 100 < sum(written) < 5 * 100


def test_ctrl_c_that_compiled_code_turns_into_another_error_leaves_no_false_row(
    folder, monkeypatch
):
    def disguise(*_):
        try:
            signal.raise_signal(signal.SIGINT)
        except KeyboardInterrupt:
            raise SystemError("returned a result with an exception set") from None

    monkeypatch.setattr(evaluation, "assess", disguise)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            run_study(small_study(), folder, jobs=1)
    finally:
        signal.signal(signal.SIGINT, before)
    assert_unbroken(open_stored_run(folder).designs)


def test_a_fault_of_the_program_costs_one_row_and_is_reported(folder, monkeypatch, caplog):
    monkeypatch.setattr(evaluation, "assess", lambda *_: 1 / 0)
    designs = run_study(small_study(), folder, evaluations=30, jobs=1).designs
    assert len(designs) == 30
    assert not designs["feasible"][21:].any()
    assert "internal error: ZeroDivisionError" in caplog.text


@pytest.mark.parametrize(
    ("tables", "expected"),
    [
        ({"service": {"speed_kn": 13}}, "service.speed_kn was '12.0' and is now '13.0'"),
        ({"variables": {"length_m": [38, 53]}}, "variables.length_m was"),
        ({"rules": {"limits": None}}, "rules.limits.gz_max_angle_deg was '15.0' and is now not"),
        ({"constraints": {"gm_m": {"max": 9}}}, "constraints.gm_m.max was not set"),
        ({"search": {"method": "sobol"}}, "search.method"),
        ({"search": {"seed": 2}}, "Give --seed 1"),
    ],
)
def test_a_changed_study_is_refused_by_its_key(folder, tables, expected):
    before = contents(folder)
    with pytest.raises(InputError, match=expected):
        run_study(small_study(**tables), folder, jobs=1)
    assert contents(folder) == before


def test_writing_out_a_default_changes_nothing(folder):
    study = small_study(service={"speed_kn": 12})
    assert_unbroken(run_study(study, folder, evaluations=22, jobs=1).designs)


def test_a_larger_default_budget_extends_a_finished_run_only_when_asked(folder):
    edit_manifest(folder, lambda manifest: manifest["keys_given"].remove("search.evaluations"))
    silent = small_study(search={"evaluations": None})
    assert len(run_study(silent, folder, jobs=1).designs) == 21
    run = run_study(silent, folder, evaluations=23, jobs=1)
    assert len(run.designs) == 23
    assert "search.evaluations" in run.manifest["keys_given"]


@pytest.fixture
def open_ended(monkeypatch):
    """A study with no budget, whose front counts as settled at the first look, after 28 designs."""
    monkeypatch.setattr(convergence, "_INTERVAL", 28)
    monkeypatch.setattr(convergence, "_LEAST_GENERATIONS", 0)
    monkeypatch.setattr(convergence, "_LEAST_PER_VARIABLE", 0)
    monkeypatch.setattr(convergence.Convergence, "_gain", lambda *_: 0.0)
    return small_study(search={"evaluations": None})


def test_with_no_budget_a_run_ends_when_its_front_settles(open_ended, tmp_path, caplog):
    for count in (20, 28):
        with pytest.raises(KeyboardInterrupt):
            run_study(open_ended, tmp_path, jobs=1, progress=stop_at(count))
        assert not open_stored_run(tmp_path).complete
    for _ in range(2):
        assert len(run_study(open_ended, tmp_path, jobs=1).designs) == 28
        assert open_stored_run(tmp_path).complete
    assert caplog.text.count("stopped improving") == 1
    extended = run_study(open_ended, tmp_path, evaluations=31, jobs=1).designs
    assert len(extended) == 31
    assert_unbroken(extended)


def test_a_run_from_before_the_stopping_rule_goes_on_to_its_stored_budget(open_ended, folder):
    def age(manifest):
        del manifest["convergence_tolerance"]
        manifest["keys_given"].remove("search.evaluations")
        manifest["study"]["search"]["evaluations"] = 31

    edit_manifest(folder, age)
    assert len(run_study(open_ended, folder, jobs=1).designs) == 31


def test_a_run_of_an_earlier_release_keeps_its_defaults_and_extends(folder, monkeypatch, caplog):
    def age(manifest):
        manifest["study"]["service"]["range_nm"] = 450.0  # a default that has since changed
        del manifest["study"]["comfort"]  # a table that came later

    edit_manifest(folder, age)
    path = folder / "designs.parquet"
    write_parquet(read_parquet(path).drop(columns=["fuel_t", "flare_deg"]), path)
    monkeypatch.setattr(versions, "__version__", "9.0")
    run = run_study(small_study(), folder, evaluations=23, jobs=1)
    assert run.study.service.range_nm == 450
    assert (run.designs["flare_deg"] == run.study.variables["flare_deg"]).all()
    assert run.designs["fuel_t"].count() == run.designs["built"][21:].sum()
    assert run.manifest["continued_with"][0]["from_design_id"] == 21
    assert "(here 9.0)" in caplog.text


@pytest.mark.parametrize(
    ("name", "data", "expected"),
    [
        ("manifest.json", b"{", "damaged"),
        ("manifest.json", b'{"name": "a web app"}', "not the manifest of a run"),
        ("manifest.json", b'{"format_version": 3}', "Upgrade"),
        ("designs.parquet", b"", "designs.parquet is damaged"),
    ],
)
def test_a_damaged_run_is_refused_untouched(folder, name, data, expected):
    (folder / name).write_bytes(data)
    before = contents(folder)
    for action in (lambda: open_stored_run(folder), lambda: run_study(small_study(), folder)):
        with pytest.raises(InputError, match=expected):
            action()
    assert contents(folder) == before


def test_the_leavings_of_a_killed_start_do_not_block_a_folder(tmp_path):
    (tmp_path / ".lock").touch()
    (tmp_path / ".manifest.json.1234.tmp").touch()
    run = run_study(small_study(), tmp_path, evaluations=1, jobs=1)
    assert not list(tmp_path.glob("*.tmp"))
    assert tmp_path.name not in json.dumps(run.manifest)


def test_with_every_variable_fixed_there_is_one_design(tmp_path):
    fixed = {"length_m": 45, "beam_m": 11.5, "draught_m": 2.2, "freeboard_beam_ratio": 0.2}
    run = run_study(small_study(variables=fixed), tmp_path, jobs=1)
    assert (run.designs["length_m"].tolist(), run.complete) == ([45], True)


@pytest.mark.parametrize(
    ("tables", "expected"),
    [
        ({"dynamics": {"conditions": ["full load departure"]}}, "mean 'full-load departure'"),
        ({"objectives": {"hold_volume_m3": "max"}}, "hold_volume_m3 is never computed"),
        ({"constraints": {"roll_gyradius_ratio": {"max": 1}}}, "never computed"),
    ],
)
def test_a_study_that_cannot_work_is_refused_before_its_folder_is_made(tmp_path, tables, expected):
    with pytest.raises(InputError, match=expected):
        run_study(small_study(**tables), tmp_path / "run", jobs=1)
    assert not (tmp_path / "run").exists()
