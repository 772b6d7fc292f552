"""A plan and a sweep, as a notebook wants them."""

import html
import json
import os
from collections import Counter
from typing import Any, Literal, TypeAlias, TypedDict

from cutbridge import _native
from cutbridge._errors import Error
from cutbridge._inputs import FilePath, chosen

MOST_DRAWINGS = 30
Format: TypeAlias = Literal["text", "html", "pdf", "labels", "svg", "dxf", "csv", "xlsx"]


class Pattern(TypedDict):
    pattern: int
    stock: str
    count: int
    period: str | None
    pieces: dict[str, int]


class Piece(TypedDict):
    pattern: int
    part: str
    x: float
    y: float
    rotated: bool


class ModelValue(TypedDict):
    name: str
    # None for a scalar, and a tuple for several subscripts.
    index: str | tuple[str, ...] | None
    value: float


class Plan:
    """A plan that has passed the model and the verifier. Each list of records is fit for pandas.DataFrame."""

    def __init__(self, native: _native.Plan) -> None:
        self._native = native
        self._document = document = self.to_dict()
        self.objective: float = document["objective"]
        # No plan is better. None if nothing was proven.
        self.bound: float | None = document["bound"]
        self.status: Literal["optimal", "feasible"] = document["status"]
        self.notes: list[str] = document["notes"]
        self.figures: dict[str, Any] = document["figures"]
        # What the model's `display` and `printf` statements made of the plan.
        self.printed: str = native.printed()

    @property
    def patterns(self) -> list[Pattern]:
        """In cutting order, numbered from 1 as in the model's PATTERNS."""
        return [Pattern(pattern=number, stock=each["stock"], count=each["count"], period=each.get("period"),
                        pieces=dict(Counter(piece["part"] for piece in each["pieces"])))
                for number, each in enumerate(self._document["patterns"], 1)]

    @property
    def pieces(self) -> list[Piece]:
        """Where each piece lies in its pattern."""
        return [Piece(pattern=number, part=piece["part"], x=piece["x"], y=piece["y"],
                      rotated=piece["rotated"])
                for number, each in enumerate(self._document["patterns"], 1) for piece in each["pieces"]]

    @property
    def variables(self) -> list[ModelValue]:
        """Of an edited model, without those that are 0."""
        return self._records("variables")

    @property
    def duals(self) -> list[ModelValue]:
        """Of an edited model's rows, in its linear relaxation."""
        return self._records("duals")

    def value(self, name: str, *index: str | int) -> float:
        """One member of a variable, such as value("buy", "door"). Raises KeyError for an unknown name."""
        return self._member("variables", name, index)

    def dual(self, name: str, *index: str | int) -> float:
        """The dual of one row, as `value`."""
        return self._member("duals", name, index)

    def to_dict(self) -> dict[str, Any]:
        """All of plan.json."""
        return dict(json.loads(self._native.to_json()))

    def report(self, format: Format = "text") -> bytes:
        """The cutting order, or another document about the plan."""
        return self._native.report(chosen(format, _native.Format.__members__))

    def save(self, folder: FilePath) -> None:
        """Writes a run folder. It replaces an untouched run folder, and nothing else."""
        self._native.save(os.fsencode(folder))

    def __str__(self) -> str:
        return self.report().decode()

    def __repr__(self) -> str:
        return f"<cutbridge.Plan: {self._headline()}>"

    def _repr_html_(self) -> str:
        patterns = self.patterns
        parts = [f"<p><b>{self._headline()}</b></p>", *(f"<p>{html.escape(note)}</p>" for note in self.notes)]
        for index, pattern in enumerate(patterns[:MOST_DRAWINGS]):
            title = f"Pattern {index + 1}: {pattern['count']} × {pattern['stock']}"
            parts.append(f'<p>{html.escape(title)}</p><div style="max-width:50em;background:#fff">'
                         f"{self._native.drawing(index)}</div>")
        if len(patterns) > MOST_DRAWINGS:
            parts.append(f"<p>report('html') has the other {len(patterns) - MOST_DRAWINGS} too.</p>")
        return "\n".join(parts)

    def _headline(self) -> str:
        count = len(self._document["patterns"])
        return (f"{self.status}, objective {self.objective}, bound {self.bound}, "
                f"{count} pattern{'' if count == 1 else 's'}")

    def _records(self, kind: str) -> list[ModelValue]:
        return [ModelValue(name=name,
                           index=member["index"][0] if len(member["index"]) == 1
                           else tuple(member["index"]) or None,
                           value=member["value"])
                for name, members in self._document.get(kind, {}).items() for member in members]

    def _member(self, kind: str, name: str, index: tuple[str | int, ...]) -> float:
        members = self._document.get(kind, {})[name]
        if members and len(members[0]["index"]) != len(index):
            raise KeyError(f"{name} has {len(members[0]['index'])} subscripts, not {len(index)}")
        wanted = [str(subscript) for subscript in index]
        return next((float(member["value"]) for member in members if member["index"] == wanted), 0.0)


class SweepRow(TypedDict):
    value: float | str
    status: Literal["optimal", "feasible", "infeasible", "unsolved", "error"]
    objective: float | None
    bound: float | None
    stock_used: int | None
    patterns: int | None


class Sweep:
    """The three lists have one item for each value. A value has either a plan or an error."""

    def __init__(self, native: _native.Sweep) -> None:
        self._native = native
        self.rows = [SweepRow(value=point["value"], status=point["status"], objective=point["objective"],
                              bound=point["bound"], stock_used=point["stock_used"],
                              patterns=point["patterns"])
                     for point in json.loads(native.json())["points"]]
        self.plans: list[Plan | None] = [Plan(point.plan) if point.plan else None for point in native.points]
        self.errors: list[Error | None] = [point.error() for point in native.points]

    def chart(self) -> str:
        """The objective and its bound against the parameter, as SVG."""
        return self._native.svg()

    def __repr__(self) -> str:
        return self._native.text()

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>\n{self.chart()}"
