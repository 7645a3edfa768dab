"""The ships of a run on disk, so that a stored design never needs the model that made it."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.parquet as pq

from explorer.errors import InputError
from explorer.files.atomic import write_atomically
from explorer.sizing.design import Design
from explorer.study.evaluation import rebuild
from explorer.study.ship_encoding import EncodedShip, decode_ship
from explorer.study.study_file import Study

SHIPS = "ships"
FORMAT_VERSION = 1
BLOCK = 256  # consecutive design ids in one file; part of the format
_VERSION_KEY = b"format_version"
_SCHEMA = pa.schema(
    {
        "design_id": pa.int64(),
        "variables": pa.string(),
        "description": pa.string(),
        "arrays": pa.binary(),
    },
    metadata={_VERSION_KEY: str(FORMAT_VERSION)},
)
_BLOCKS_HELD = 4


class _Entry(NamedTuple):
    variables: str  # JSON of the searched ones, which tie the ship to its row whatever its id
    description: str
    arrays: bytes


Block = dict[int, _Entry]


@dataclass(eq=False)
class StoredShips:
    """Gives the ship of each row of the run in `folder`. It is light enough to send to a worker."""

    folder: Path
    study: Study
    _blocks: dict[Path, Block] = field(default_factory=dict, init=False, repr=False)

    def design(self, row: Mapping[str, Any], as_searched: bool = False) -> Design:
        """Return the ship of `row` as it was stored, or else built again from its variables.

        Release 0.2.0 stored none. Raises `DesignError` for a design that cannot be built.
        `as_searched` keeps to a parent's simplified mesh, even if the full one has been tried.
        """
        design_id = int(row["design_id"])
        path = _path_in_full(self.folder, design_id)
        if as_searched or not path.exists():
            path = _path(self.folder, design_id)
        if path not in self._blocks:
            if len(self._blocks) == _BLOCKS_HELD:
                del self._blocks[next(iter(self._blocks))]
            self._blocks[path] = _read_block(path)
        entry = self._blocks[path].get(design_id)
        try:
            if entry and all(row.get(k) == v for k, v in json.loads(entry.variables).items()):
                return decode_ship(EncodedShip(entry.description, entry.arrays))
        except ValueError as error:
            raise InputError(
                f"{path}: design {design_id} cannot be read ({error}). If a later release "
                "stored it, upgrade hull-explorer."
            ) from None
        return rebuild(self.study, row)

    def __reduce__(self) -> tuple[Any, ...]:
        return StoredShips, (self.folder.absolute(), self.study)


class ShipWriter:
    """Takes the ships of a run's new rows, in order."""

    def __init__(self, folder: Path, study: Study) -> None:
        self._folder = folder
        self._blocks: dict[int, Block] = {}  # by their first design id
        self._study = study

    def add(self, row: Mapping[str, Any], ship: EncodedShip | None) -> None:
        """Take a row's ship; None if it was not built."""
        design_id = row["design_id"]
        first = design_id - design_id % BLOCK
        if first not in self._blocks:
            # Ships beyond the stored rows are left from a kill, and may be of other designs.
            earlier = _read_block(_path(self._folder, first)) if design_id > first else {}
            self._blocks[first] = {i: each for i, each in earlier.items() if i < design_id}
        if ship is not None:
            self._blocks[first][design_id] = _entry(self._study, row, ship)

    def save(self) -> None:
        """Write the blocks that have changed, and hold on to the last, which may grow."""
        for first in list(self._blocks):
            _write_block(_path(self._folder, first), self._blocks[first])
            if len(self._blocks) > 1:
                del self._blocks[first]


def write_ship_in_full(
    folder: Path, study: Study, row: Mapping[str, Any], ship: EncodedShip
) -> None:
    """Store a variant of a parent's full mesh, which from then on is the ship of `row`."""
    design_id = row["design_id"]
    _write_block(_path_in_full(folder, design_id), {design_id: _entry(study, row, ship)})


def _entry(study: Study, row: Mapping[str, Any], ship: EncodedShip) -> _Entry:
    return _Entry(json.dumps({name: row[name] for name in study.ranges}), *ship)


def _path_in_full(folder: Path, design_id: int) -> Path:
    return folder / SHIPS / f"in_full_{design_id:09d}.parquet"


def _path(folder: Path, design_id: int) -> Path:
    return folder / SHIPS / f"{design_id - design_id % BLOCK:09d}.parquet"


def _write_block(path: Path, ships: Block) -> None:
    rows = [{"design_id": design_id, **ship._asdict()} for design_id, ship in ships.items()]
    sink = pa.BufferOutputStream()
    pq.write_table(
        pa.Table.from_pylist(rows, _SCHEMA),
        sink,
        compression="zstd",
        use_dictionary=False,
        write_statistics=False,
        write_page_checksum=True,
    )
    write_atomically(path, sink.getvalue().to_pybytes())


def _read_block(path: Path) -> Block:
    try:
        data = path.read_bytes()
    except FileNotFoundError:
        return {}
    version = 0
    with suppress(pa.ArrowException, OSError, ValueError, LookupError, TypeError):
        stored = pq.ParquetFile(pa.BufferReader(data), page_checksum_verification=True)
        version = int(stored.schema_arrow.metadata[_VERSION_KEY])
        if version <= FORMAT_VERSION:
            table = stored.read(use_threads=False)
            columns = (table[name].to_pylist() for name in _SCHEMA.names)
            return {each: _Entry(*ship) for each, *ship in zip(*columns, strict=True)}
    if version > FORMAT_VERSION:
        raise InputError(
            f"{path} has format_version {version}, but this release reads up to "
            f"{FORMAT_VERSION}. Upgrade hull-explorer."
        )
    raise InputError(
        f"{path} is damaged. Restore it, or delete it to have its ships built again from their "
        "variables."
    )
