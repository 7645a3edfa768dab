import importlib
import os
import sys

import pandas as pd
import pytest

from tests.studies import PATIENCE, process, write_study

KERNEL = """
from explorer.compiled import kernel

__name__ = "explorer.compiled"  # only the project's own kernels are announced

@kernel
def double(x):
    return 2 * x

print(double(21))
"""


@pytest.mark.skipif(os.name != "posix", reason="the user's cache is found through HOME")
def test_a_read_only_install_compiles_once_and_says_so_once(tmp_path):
    (tmp_path / "module.py").write_text(KERNEL, "utf-8")
    # A file where a folder is needed stops even an administrator from writing there.
    blocked = tmp_path / "__pycache__"
    blocked.touch()
    places = {"HOME": str(blocked), "XDG_CACHE_HOME": str(blocked), "TMPDIR": str(tmp_path)}
    environment = os.environ | places | {"NUMBA_CACHE_DIR": ""}
    answers = []
    for _ in range(2):
        with process(tmp_path / "module.py", env=environment) as python:
            answers.append(python.communicate(timeout=PATIENCE))
    assert answers[0][1].count("Compiling") == 1
    assert answers[1] == ("42\n", "")


USER = """
import constants
from constants import POINTS, TABLE
from helpers import scaled
from explorer.compiled import kernel

@kernel
def total(x):
    return POINTS + TABLE[1000] + constants.OFFSET + scaled(x)

print(total(1.0), len(total.stats.cache_misses))
"""
HELPERS = """
from constants import FACTOR
from explorer.compiled import inlined

@inlined
def scaled(x, extra=0.0):
    return FACTOR * x + extra
"""
CONSTANTS = """
import numpy as np

POINTS, OFFSET, FACTOR, UNUSED = 361, 10, 2, 5
TABLE = np.zeros(2000)
"""


def test_a_kernel_is_compiled_again_for_a_change_in_what_it_uses_and_for_no_other(
    tmp_path, monkeypatch, capsys
):
    sources = {"user": USER, "helpers": HELPERS, "constants": CONSTANTS}
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)

    def after(module, old, new):
        """Edit one file, import them all anew, and return the result and the compilations."""
        assert old in sources[module]
        sources[module] = sources[module].replace(old, new)
        for name, text in sources.items():
            (tmp_path / f"{name}.py").write_text(text, "utf-8")
        importlib.invalidate_caches()
        importlib.import_module("user")
        for name in sources:
            del sys.modules[name]
        return tuple(map(float, capsys.readouterr().out.split()))

    assert after("user", "", "") == (373, 1)
    assert after("constants", "2, 5", "2, 6  # a remark") == (373, 0)
    assert after("constants", "361", "721") == (733, 1)
    assert after("constants", "10, ", "20, ") == (743, 1)
    assert after("constants", "2, 6", "3, 6") == (744, 1)
    assert after("constants", "(2000)", "(2000); TABLE[1000] = 100") == (844, 1)
    assert after("helpers", "extra=0.0", "extra=1.0") == (845, 1)
    assert after("helpers", "x + extra", "x - extra") == (843, 1)
    assert after("user", "", "") == (843, 0)


def test_freshly_compiled_and_cached_code_give_the_same_rows(tmp_path):
    study = write_study(tmp_path, second_generation={"level_2": "always"})
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    for name, jobs, notices in (("fresh", 2, 1), ("cached", 1, 0)):
        flags = ("--out", tmp_path / name, "--evaluations", 16, "--jobs", jobs, "--no-report")
        with process("-m", "explorer", "run", study, *flags, env=environment) as run:
            assert run.communicate(timeout=PATIENCE)[1].count("Compiling") == notices
        assert len(list((tmp_path / "cache").rglob("*.kernel"))) > 20
    fresh, cached = (pd.read_parquet(tmp_path / n / "designs.parquet") for n in ("fresh", "cached"))
    pd.testing.assert_frame_equal(fresh, cached, check_exact=True)


def test_a_cached_gz_curve_needs_none_of_the_compilers_slow_imports():
    code = (
        "import sys; from explorer.search.workers.first_compile import _float_a_box as work;"
        "work(); print(*sys.modules)"
    )
    for _ in ("compiled", "cached"):
        with process("-c", code) as python:
            modules = set(python.communicate(timeout=PATIENCE)[0].split())
    assert "numba" in modules
    assert "numba.np.arraymath" not in modules
