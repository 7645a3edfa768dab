"""Compilation of the hot loops, and a cache of their machine code that cannot go stale."""

import atexit
import hashlib
import logging
import os
import pickle
import secrets
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from enum import EnumType
from functools import cache
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import caching, event, serialize
from numba.core.runtime import rtsys

Function = TypeVar("Function", bound=Callable[..., Any])

# Everything but the assumption that NaN and infinity never occur, which would hide a failure.
_FAST_MATH = {"nsz", "arcp", "contract", "afn", "reassoc"}
# A call that is not inlined reaches one copy of the callee in the process that compiled it and a
# differently optimised copy once cached, so a first run would differ in the last digit from others.
_OPTIONS: dict[str, Any] = {"fastmath": _FAST_MATH, "error_model": "numpy", "forceinline": True}
_HELPER_OPTIONS: dict[str, Any] = _OPTIONS | {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
# Their code is not looked into: it changes only with these versions.
_LIBRARIES = {"numba", "numpy", *sys.stdlib_module_names}
_VERSIONS = (sys.version, numba.__version__, np.__version__)
_may_compile = ContextVar("may_compile", default=True)


class NotCompiled(BaseException):
    """A kernel is not in the cache. Like an interrupt, it passes what catches a design's errors."""


def kernel(function: Function) -> Function:
    """Compile `function` on first use, single-threaded, and cache the machine code on disk.

    It may use constants and kernels of any module. It is compiled again when one of them changes.
    """
    dispatcher: Any = numba.njit(**_OPTIONS)(function)
    if not numba.config.DISABLE_JIT:  # type: ignore[attr-defined]
        try:
            dispatcher._cache = _KernelCache(dispatcher)
        except RuntimeError:  # neither the package's folder nor the user's cache can be written
            numba.config.CACHE_DIR = str(_private_folder())  # type: ignore[attr-defined]
            dispatcher._cache = _KernelCache(dispatcher)
    return cast(Function, dispatcher)


def inlined(function: Function) -> Function:
    """Compile a helper that only kernels call. It needs no wrapper and no cache of its own."""
    return cast(Function, numba.njit(**_HELPER_OPTIONS)(function))


def borrowing(function: Function) -> Function:
    """Do as `inlined` for a helper that makes and returns no array, and so counts no references."""
    options: dict[str, Any] = _HELPER_OPTIONS | {"_nrt": False}
    return cast(Function, numba.njit(**options)(function))


@contextmanager
def cached_only() -> Iterator[None]:
    """Raise `NotCompiled` from the first kernel that would have to be compiled."""
    before = _may_compile.set(False)
    try:
        yield
    finally:
        _may_compile.reset(before)


class _KernelCache(caching.NullCache):
    """Machine code in files that are named after a hash of all that it was made from.

    numba's own cache watches the kernel's source file alone, although the values of imported
    constants are frozen into the code. Its index can also name a file that is not yet replaced.
    """

    def __init__(self, dispatcher: Any) -> None:
        self._dispatcher = dispatcher
        function = dispatcher.py_func
        self._format = caching.CompileResultCacheImpl(function)
        self._name = f"{Path(function.__code__.co_filename).stem}.{function.__name__}"

    @property
    def cache_path(self) -> str:
        return self._format.locator.get_cache_path()

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            payload = pickle.loads(self._path(sig, target_context.codegen()).read_bytes())
        except (OSError, EOFError, pickle.UnpicklingError):
            if not _may_compile.get():
                raise NotCompiled from None
            return None
        # Machine code needs numba's runtime, and not the compiler that a refresh would import.
        rtsys.initialize(target_context)
        return self._format.rebuild(target_context, payload)

    def save_overload(self, sig: Any, cres: Any) -> None:
        if not self._format.check_cachable(cres):
            return
        path = self._path(sig, cres.codegen)
        draft = path.with_name(f"{secrets.token_hex(8)}.tmp")
        with suppress(OSError):  # a full disk or a file in use costs only another compilation
            self._format.locator.ensure_cache_path()
            try:
                draft.write_bytes(serialize.dumps(self._format.reduce(cres)))
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)
            for other in path.parent.glob(f"{self._name}.*.*.kernel"):
                if other.suffixes[-3] != path.suffixes[-3]:  # made from earlier source
                    other.unlink()

    def _path(self, signature: Any, codegen: Any) -> Path:
        source = _digest(self._dispatcher)
        variant = _digest((tuple(signature), codegen.magic_tuple(), _VERSIONS))
        return Path(self.cache_path, f"{self._name}.{source}.{variant}.kernel")


def _digest(value: Any) -> str:
    return hashlib.sha256("\n".join(_described(value, set())).encode()).hexdigest()[:16]


def _described(value: Any, seen: set[Any]) -> Iterator[str]:
    """Spell out `value`, and all that it leads to, as far as the compiler can see it."""
    if hasattr(value, "py_func"):
        yield from _described(value.targetoptions, seen)
        value = value.py_func
    if isinstance(value, FunctionType) and not _is_library(value.__module__):
        yield value.__qualname__
        if value not in seen:
            seen.add(value)
            cells = [cell.cell_contents for cell in value.__closure__ or ()]
            used = _named(value.__globals__, _names(value.__code__), ())
            parts = (value.__code__, value.__defaults__, value.__kwdefaults__, cells, used)
            yield from _described(parts, seen)
    elif (contents := _contents(value)) is not None:
        yield f"{type(value).__name__} {getattr(value, '_fields', '')} {len(contents)}"
        for each in contents:
            yield from _described(each, seen)
    elif callable(value) and hasattr(value, "__qualname__"):  # its repr may hold an address
        yield f"{getattr(value, '__module__', '')}.{value.__qualname__}"
    else:
        yield repr(value)


def _contents(value: Any) -> list[Any] | None:
    """Return the parts of a compound value, or None for a simple one."""
    match value:
        case CodeType():
            return [value.co_code, value.co_consts, value.co_names, value.co_varnames]
        case np.ndarray() | np.generic():
            return [str(value.dtype), value.shape, hashlib.sha256(value.tobytes()).hexdigest()]
        case tuple() | list():
            return list(value)
        case set() | frozenset():
            return sorted(value, key=repr)
        case dict():
            return sorted(value.items(), key=lambda item: repr(item[0]))
        case EnumType():
            return [repr(member) for member in value]  # type: ignore[var-annotated]
        case type() if hasattr(value, "_fields"):
            return [value.__qualname__, value._fields, getattr(value, "_field_defaults", None)]
        case numba.types.BaseTuple():  # the name of a named tuple's type leaves out its fields
            return [str(value), getattr(value, "fields", ()), getattr(value, "types", ())]
    return None


def _names(code: CodeType) -> set[str]:
    """Return the globals and attributes that `code` and the functions inside it name."""
    inner = (_names(each) for each in code.co_consts if isinstance(each, CodeType))
    return set(code.co_names).union(*inner)


def _named(scope: dict[str, Any], names: set[str], within: tuple[Any, ...]) -> dict[str, Any]:
    """Return what `names` mean in `scope`, following them into modules, as in `curve.HEELS`."""

    def followed(value: Any) -> Any:
        if not isinstance(value, ModuleType):
            return value
        if _is_library(value.__name__) or value in within:
            return value.__name__
        return _named(vars(value), names, (*within, value))

    return {name: followed(scope[name]) for name in names & scope.keys()}


def _is_library(module: str | None) -> bool:
    return (module or "").partition(".")[0] in _LIBRARIES


@cache
def _private_folder() -> Path:
    """Return a temporary folder that no other user can write, since cached code is executed."""
    user = os.getuid() if hasattr(os, "getuid") else None  # Windows has one for each user
    folder = Path(tempfile.gettempdir(), f"hull-explorer-cache-{user or 0}")
    folder.mkdir(mode=0o700, exist_ok=True)
    status = folder.lstat()
    if user is not None and (status.st_uid != user or status.st_mode & 0o077):
        folder = Path(tempfile.mkdtemp())
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


class _Announcer(event.Listener):
    """Explains the wait. numba raises its event only when the cache does not hold the code."""

    has_spoken = False

    def on_start(self, happening: event.Event) -> None:
        if (happening.data["dispatcher"].py_func.__module__ or "").startswith("explorer."):
            announce_compilation()

    def on_end(self, happening: event.Event) -> None:
        pass


def announce_compilation() -> None:
    """Tell the user of the wait, once."""
    if not _Announcer.has_spoken:
        _Announcer.has_spoken = True
        logging.getLogger(__name__).warning(
            "Compiling the numerical code. This happens once and can take half a minute."
        )


def stay_silent() -> None:
    """Leave it to another process to announce the compilation."""
    _Announcer.has_spoken = True


event.register("numba:compile", _Announcer())
