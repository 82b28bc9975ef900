"""What the calls return."""

import contextlib
import csv
import functools
import io
import itertools
import operator
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
import pandas as pd

from ._errors import InputError, ViscotideWarning
from ._frames import Table
from ._swept import by_size

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# These stay text even where they look like numbers.
_TEXT = re.compile(r"body|event|detail|stability|resonance|status|message|kind|.*\.last_resonance")
# A file has an apostrophe before text that a spreadsheet would take for a formula.
_GUARD = re.compile(r"^'(?=\s*[=+\-@])")
# The cells that are fetched from Java at once.
_PIECE = 12_000


def read_csv(text: Any) -> pd.DataFrame:
    """Returns a table of the command line's. Unlike pandas's reader, this keeps every bit and suits a sampler."""
    lines = csv.reader(io.StringIO(str(text), newline=""))
    table = pd.DataFrame({_GUARD.sub("", name): _column(name, cells) for name, *cells in zip(*lines, strict=True)})
    if table.columns[0] == "member":
        for key in itertools.takewhile(lambda name: name not in ("status", "body"), table.columns[1:]):
            table[key] = by_size(table[key])
    return table


def _column(name: str, cells: list[str]) -> Any:
    if name in ("member", "degree", "in_band", "line", "panel") and "" not in cells:
        return np.array(cells, dtype=int)
    if name.endswith(".captured") or (cells and {*cells} <= {"true", "false"} and not _TEXT.fullmatch(name)):
        return np.array(cells) == "true"
    if not _TEXT.fullmatch(name):
        with contextlib.suppress(ValueError):  # A swept key's values may have units.
            return np.array([float(cell or "nan") for cell in cells])
    return np.array([_GUARD.sub("", cell) for cell in cells], dtype=object)


def to_warning(java: Any) -> ViscotideWarning:
    """Returns a warning of Java's."""
    return ViscotideWarning(str(java.message()), str(java.code().key()), str(java.body()), float(java.value()))


class Result(Mapping[str, pd.DataFrame]):
    """What a run has produced: `result["planet"]` is a table with the columns of planet.csv.

    Attributes:
        status: "done", "stopped" by an event, "failed", or "unfinished".
        reason: why it stopped early or failed; otherwise empty.
        warnings: the reasons to doubt it.
        summary: the text of summary.txt.
    """

    def __init__(self, history: Any) -> None:
        self.status = str(history.status())
        self.reason = str(history.reason())
        self.summary = str(history.summary())
        self.warnings = [to_warning(warning) for warning in history.warnings().toArray()]
        self._events = str(history.events())
        self._tables = {}
        for block in history.tables().toArray():
            columns = _columns(str(block.header()))
            cells = _cells(block, len(columns))
            self._tables[str(block.body())] = pd.DataFrame(cells.T, columns=columns.view(), copy=False)

    @functools.cached_property
    def events(self) -> pd.DataFrame:
        """The events as the run met them, with the columns of events.csv."""
        return read_csv(self._events)

    def plot(self, body: str | None = None) -> "Figure":
        """Draws a body's history with matplotlib: by default that of the last body that spins."""
        from . import _plots  # matplotlib is slow to load

        return _plots.runs([self], body)

    def __getitem__(self, body: str) -> pd.DataFrame:
        if body not in self._tables:
            raise KeyError(f"There is no table of {body!r}. The bodies that have one are {list(self)}.")
        return self._tables[body]

    def __iter__(self) -> Iterator[str]:
        return iter(self._tables)

    def __len__(self) -> int:
        return len(self._tables)

    # Mapping's would ask whether a table of comparisons is true.
    __eq__ = object.__eq__
    __hash__ = object.__hash__

    def __repr__(self) -> str:
        rows = ", ".join(f"{body}: {len(table)} rows" for body, table in self.items())
        return f"<viscotide.Result, {self.status}; {rows}>"


def _cells(block: Any, count: int) -> Any:
    """Returns a table's columns. JPype copies each piece twice, which is slow unless it fits in the cache."""
    rows = int(block.rows())
    cells = np.empty((count, rows))
    step = max(1, _PIECE // max(1, rows))
    for first in range(0, count, step):
        cells[first : first + step].reshape(-1)[:] = np.asarray(block.cells(first, step))
    return cells


@functools.cache
def _columns(header: str) -> "pd.Index[str]":
    return pd.Index(header.split(","))


class SweepTable(Table):
    """A sweep, as a table with the columns of summary.csv.

    `plot(body=None)` lays the histories of up to 400 members over each other, from dark to light.

    Attributes:
        summary: the text of summary.txt.
        warnings: the members' first warning of each code for each body.
    """

    _metadata: ClassVar[list[str]] = ["summary", "warnings", "_members"]
    summary: str
    warnings: list[ViscotideWarning]
    _members: list[Any] | None = None
    _DRAW_ARGUMENT = "body"

    @classmethod
    def _of(cls, java: Any, warnings: list[ViscotideWarning]) -> "SweepTable":
        table = cls(read_csv(java.table().csv()))
        table.summary = str(java.table().outcome().summary())
        table.warnings = warnings
        table._members = [_member(java.member(index)) for index in range(len(table))]
        return table

    def result(self, member: int) -> Result:
        """Returns the whole run of a member, by its number in the column `member`."""
        from ._call import calling  # which imports this module

        if self._members is None:
            raise InputError("This table was put together from others, and holds no runs. Ask the sweep's own table.")
        if not 1 <= operator.index(member) <= len(self._members):
            raise InputError(f"There is no member {member}. They are numbered from 1 to {len(self._members)}.")
        held = self._members[member - 1]
        if held is None:
            raise InputError(f"Member {member} was refused, and never ran. The column message says why.")
        if isinstance(held, Result):
            return held
        with calling(progress=False) as call:
            call.java.load(held)
            return Result(call.answer())

    def _draw(self, body: str | None = None) -> "Figure":
        """Lays the histories of up to 400 members over each other, from dark to light."""
        from . import _plots

        ran = self["member"][self["t_yr"].abs() > 0].to_numpy()
        shown = ran[np.linspace(0, len(ran) - 1, min(len(ran), 400)).astype(int)]
        return _plots.runs([self.result(member) for member in shown], body)


def _member(java: Any) -> Result | str | None:
    return java if java is None else Result(java) if hasattr(java, "tables") else str(java)


class MapTable(Table):
    """A spin's phase portrait, as a table with the columns of map.csv.

    `plot(overlay=())` draws the portrait, under the paths of any bodies' tables from runs.

    Attributes:
        equilibria: the table of map_equilibria.csv.
        fixed_points: that of map_fixed_points.csv.
        field_lines: that of map_field_lines.csv.
        warnings: what the averaged rates leave out.
    """

    _metadata: ClassVar[list[str]] = [
        "equilibria",
        "fixed_points",
        "field_lines",
        "warnings",
        "_drawing",
        "_panels",
        "_across",
    ]
    equilibria: pd.DataFrame
    fixed_points: pd.DataFrame
    field_lines: pd.DataFrame
    warnings: list[ViscotideWarning]
    _drawing: pd.DataFrame
    _panels: list[list[float]]
    _across: int
    _DRAW_ARGUMENT = "overlay"

    @classmethod
    def _of(cls, files: Any, across: int, warnings: list[ViscotideWarning]) -> "MapTable":
        table = cls(read_csv(files["map.csv"]))
        table.equilibria = read_csv(files["map_equilibria.csv"])
        table.fixed_points = read_csv(files["map_fixed_points.csv"])
        table.field_lines = read_csv(files["map_field_lines.csv"])
        table.warnings = warnings
        table._drawing = read_csv(files["drawing.csv"])
        table._panels = (
            table[["e", "n_tau"]].iloc[:: len(table) // table._drawing["panel"].nunique()].to_numpy().tolist()
        )
        table._across = across
        return table

    def _draw(self, overlay: pd.DataFrame | Iterable[pd.DataFrame] = ()) -> "Figure":
        """Draws the portrait with matplotlib, under the paths of any bodies' tables from runs."""
        from . import _plots

        return _plots.portrait(self, [overlay] if isinstance(overlay, pd.DataFrame) else list(overlay))


class LoveTable(Table):
    """Love numbers, as a table with the columns of love.csv.

    `plot()` draws Re k and -Im k against frequency, beside the direct engine's fit. Of a sweep it draws the first
    member, or the one that `plot(member=2)` names.

    Attributes:
        modes: the table of love-modes.csv, with the modes that the direct engine uses.
        warnings: what is wrong with those.
    """

    _metadata: ClassVar[list[str]] = ["modes", "warnings"]
    modes: pd.DataFrame
    warnings: list[ViscotideWarning]
    _DRAW_ARGUMENT = "member"

    @classmethod
    def _of(cls, files: Any, warnings: list[ViscotideWarning]) -> "LoveTable":
        table = cls(read_csv(files["love.csv"]))
        table.modes = read_csv(files["love-modes.csv"])
        table.warnings = warnings
        return table

    def _draw(self, member: int | None = None) -> "Figure":
        """Draws Re k and -Im k against frequency with matplotlib, beside the direct engine's fit."""
        from . import _plots

        if "member" not in self:
            if member is not None:
                raise InputError("This table is of a scenario with no sweep, so it has no members. Call plot().")
            return _plots.love(self)
        computed = self[self["message"] == ""].astype({"degree": int})
        chosen = computed["member"].min() if member is None else member
        rows = computed[computed["member"] == chosen]
        if rows.empty:
            raise InputError(f"This table has no Love numbers of member {member!r}. See its column member.")
        figure = _plots.love(rows)
        figure.suptitle(f"Member {chosen}")
        return figure
