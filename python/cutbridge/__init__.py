"""Plans how to cut bars and sheets, with a MathProg model that you may edit."""

import math
import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from cutbridge import _inputs, _native
from cutbridge._errors import BadInput, CheckFailed, Error, NoPlan, OutOfTime
from cutbridge._inputs import FilePath, Rows, Text
from cutbridge._results import ModelValue, Pattern, Piece, Plan, Sweep, SweepRow

__all__ = ["BadInput", "CheckFailed", "Error", "ModelValue", "NoPlan", "OutOfTime", "Pattern", "Piece",
           "Plan", "Sweep", "SweepRow", "diff", "solve", "sweep", "verify"]
__version__ = _native.version()


def solve(job: FilePath | Mapping[str, Any] | None = None, *, parts: Rows | None = None,
          stock: Rows | None = None, model: Text | None = None, rules: Text | Sequence[Text] = (),
          data: Text | Sequence[Text] = (), set: Mapping[str, Any] | None = None,
          tables: Mapping[str, Rows] | None = None, start: Plan | FilePath | None = None,
          time_limit: float | None = None, work_limit: float | None = None, threads: int = 0,
          seed: int | None = None, prefer: Sequence[str] | None = None) -> Plan:
    """Plans a job. Other threads run meanwhile, and Ctrl-C returns the best plan so far.

    job: a JSON or TOML file, a run folder, or a dictionary with a job file's fields.
    parts, stock: data frames or lists of dictionaries, in place of the job's.
    model, rules, data: MathProg text or a file's path; for the last two, also a list of them.
    set: parameters by name. A dictionary or a Series sets single members.
    tables: data frames that stand for the CSV files of those names in `table ... IN`.
    start: a plan, or the path of a plan.json, to begin from.
    The others are as the flags of `cutbridge solve`. With neither limit, the search has 10 seconds.

    Raises BadInput, NoPlan or OutOfTime.
    """
    found = _native.plan(*_task(job, parts, stock, model, rules, data, set, tables, start, time_limit,
                                work_limit, threads, seed, prefer))
    _warn_of(found.warnings(), depth=3)
    return Plan(found)


def sweep(job: FilePath | Mapping[str, Any] | None, parameter: str, values: Iterable[float | str], *,
          parts: Rows | None = None, stock: Rows | None = None, model: Text | None = None,
          rules: Text | Sequence[Text] = (), data: Text | Sequence[Text] = (),
          set: Mapping[str, Any] | None = None, tables: Mapping[str, Rows] | None = None,
          start: Plan | FilePath | None = None, time_limit: float | None = None,
          work_limit: float | None = None, threads: int = 0, seed: int | None = None,
          prefer: Sequence[str] | None = None) -> Sweep:
    """Solves the job for each value of a parameter, such as "price" or "price[door]".

    The rest is as for `solve`, and the limits are for each value. Ctrl-C returns the values so far.
    """
    read, options = _task(job, parts, stock, model, rules, data, set, tables, start, time_limit, work_limit,
                          threads, seed, prefer)
    found = _native.sweep(read, parameter, [_inputs.spelled(value) for value in values], options)
    _warn_of([text for point in found.points if point.plan for text in point.plan.warnings()], depth=3)
    return Sweep(found)


def verify(folder: FilePath) -> None:
    """Checks a run folder as `cutbridge verify` does, and raises CheckFailed with all that is wrong."""
    if faults := _native.faults_in(os.fsencode(folder)):
        raise CheckFailed("\n".join(faults))


def diff(before: FilePath, after: FilePath) -> str:
    """What changed from one run folder to the other."""
    return _native.differences(os.fsencode(before), os.fsencode(after))


def _warn_of(texts: list[str], depth: int) -> None:
    for text in texts:
        warnings.warn(text, stacklevel=depth)


def _task(job: FilePath | Mapping[str, Any] | None, parts: Rows | None, stock: Rows | None,
          model: Text | None, rules: Text | Sequence[Text], data: Text | Sequence[Text],
          values: Mapping[str, Any] | None, tables: Mapping[str, Rows] | None, start: Plan | FilePath | None,
          time_limit: float | None, work_limit: float | None, threads: int, seed: int | None,
          prefer: Sequence[str] | None) -> tuple[_native.Job, _native.Options]:
    """A run folder brings its own model and options, which the arguments override."""
    read, options = _inputs.job_and_options(job, parts, stock)
    _warn_of(read.warnings(), depth=4)
    options.model.trusted = True
    if model is not None:
        options.model.replacement_name, options.model.replacement = _inputs.named_text(model, "model")
    options.model.more_rules = _inputs.sources(rules, "rules")
    options.model.data = _inputs.sources(data, "data")
    options.model.settings = _inputs.settings(values or {})
    options.model.tables = [_inputs.table(*each) for each in (tables or {}).items()] + options.model.tables
    if start is not None:
        options.start = start._native.to_json() if isinstance(start, Plan) else _inputs.bytes_in(start)
    if time_limit is not None or work_limit is not None:
        options.time_limit, options.work_limit = math.inf if time_limit is None else time_limit, work_limit
        options.stops_early = False
    options.threads = threads
    if seed is not None:
        options.seed = seed
    if prefer is not None:
        names = [prefer] if isinstance(prefer, str) else prefer
        options.prefer = [_inputs.chosen(name, _native.Preference.__members__) for name in names]
    return read, options
