"""Python's paths, dictionaries and data frames as the library's job and options."""

import csv
import datetime
import decimal
import io
import json
import math
import numbers
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Protocol, TypeAlias, TypeVar

from cutbridge import _native
from cutbridge._errors import BadInput


class Frame(Protocol):
    """A pandas DataFrame. The package does not import pandas."""

    @property
    def columns(self) -> Any: ...


FilePath: TypeAlias = str | os.PathLike[str]
Rows: TypeAlias = Frame | Iterable[Mapping[str, Any]]
# MathProg text, which has a semicolon or a line break, or else the path of a file.
Text: TypeAlias = FilePath
Choice = TypeVar("Choice")


def chosen(name: str, choices: Mapping[str, Choice]) -> Choice:
    if name not in choices:
        raise BadInput(f"{name!r} is not one of {', '.join(choices)}")
    return choices[name]


def is_missing(value: Any) -> bool:
    return (value is None or type(value).__name__ in ("NAType", "NaTType")
            or isinstance(value, numbers.Real) and math.isnan(value))


def plain(value: Any) -> Any:
    """As JSON takes it. A column with gaps holds its counts as floats, so a whole float becomes an int."""
    if isinstance(value, Mapping):
        return {str(key): plain(inner) for key, inner in value.items() if not is_missing(inner)}
    if hasattr(value, "columns"):
        return [entry_from(row) for row in records_of(value)]
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, (list, tuple)):
        return [plain(inner) for inner in value]
    if isinstance(value, (numbers.Real, decimal.Decimal)) and not isinstance(value, int):
        return int(float(value)) if float(value).is_integer() else float(value)
    return value


def records_of(rows: Any) -> list[Mapping[str, Any]]:
    """A data frame's index counts as columns if it has names."""
    if not hasattr(rows, "columns"):
        return list(rows)
    named = [name for name in rows.index.names if name is not None and name not in rows.columns]
    return list((rows.reset_index(named) if named else rows).to_dict("records"))


def entry_from(row: Mapping[str, Any]) -> dict[str, Any]:
    """A part or a stock. The column `data.price` is the field `price` of its `data`."""
    entry: dict[str, Any] = {}
    for column, value in plain(row).items():
        table, dot, field = column.partition(".")
        if dot:
            entry.setdefault(table, {})[field] = value
        else:
            entry[column] = str(value) if column in ("id", "material") else value
    return entry


def job_and_options(job: FilePath | Mapping[str, Any] | None, parts: Rows | None,
                    stock: Rows | None) -> tuple[_native.Job, _native.Options]:
    options = _native.Options()
    options.stops_early = True
    lists = {name: [entry_from(row) for row in records_of(rows)]
             for name, rows in (("parts", parts), ("stock", stock)) if rows is not None}
    if isinstance(job, (str, os.PathLike)):
        path = os.fsencode(job)
        read, options = _native.read_run(path) if os.path.isdir(path) else (_native.read_job(path), options)
        if not lists:
            return read, options
        job = json.loads(read.to_json())
    if job is not None and not isinstance(job, Mapping):
        raise TypeError("a job is a path or a dictionary; give data frames as parts= and stock=")
    try:
        return _native.parse_job(json.dumps(plain(job or {}) | lists, allow_nan=False)), options
    except (TypeError, ValueError) as error:
        # The user never saw the text whose line the library names.
        raise BadInput("job: " + str(error).removeprefix("job:1: ").removeprefix("job: ")) from None


def bytes_in(path: FilePath) -> bytes:
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise BadInput(f"cannot read {os.fspath(path)}: {error.strerror}") from None


def named_text(given: Text, name: str) -> tuple[str, bytes]:
    if isinstance(given, str) and (";" in given or "\n" in given or not given):
        return name, given.encode()
    return os.fspath(given), bytes_in(given)


def sources(given: Text | Sequence[Text], name: str) -> list[_native.Source]:
    if isinstance(given, (str, os.PathLike)):
        return [_native.Source(*named_text(given, name))]
    return [_native.Source(*named_text(text, f"{name}[{k}]")) for k, text in enumerate(given)]


def quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def spelled(value: Any) -> str:
    """A value as `--set` takes it."""
    value = plain(value)
    if isinstance(value, str):
        return quoted(value) if value != value.strip() or value.startswith(("'", '"')) else value
    return str(int(value) if isinstance(value, bool) else value)


def settings(values: Mapping[str, Any]) -> list[str]:
    """A value may be a dictionary or a pandas Series, with a tuple for a key of several subscripts."""
    texts = []
    for name, value in values.items():
        if not hasattr(value, "items"):
            texts.append(f"{name}={spelled(value)}")
            continue
        for key, member in value.items():
            index = [quoted(each) if isinstance(each, str) else spelled(each)
                     for each in (key if isinstance(key, tuple) else (key,))]
            texts.append(f"{name}[{','.join(index)}]={spelled(member)}")
    return texts


def table(name: str, rows: Rows) -> _native.Source:
    """As CSV with text in quotes, so that GLPK takes the id "12" for no number."""
    records = records_of(rows)
    columns = list(records[0] if records else getattr(rows, "columns", []))
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    writer.writerow(map(str, columns))
    for number, row in enumerate(records, 1):
        if lacking := [column for column in columns if is_missing(row.get(column))]:
            raise BadInput(f"{name}: row {number} has no value for {lacking[0]}")
        cells = (plain(row[column]) for column in columns)
        writer.writerow(int(cell) if isinstance(cell, bool) else cell for cell in cells)
    return _native.Source(name, text.getvalue().encode())
