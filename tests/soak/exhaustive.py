"""The true optimum of a tiny job with whole-number sizes, by trying every placement and every plan."""

import itertools
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

Json = dict[str, Any]
Counts = tuple[int, ...]


@dataclass
class Rules:
    """A model, as the search needs to know it. `value` is None for a plan that it refuses."""

    value: Callable[[Counts, Counts, float], float | None]
    least_run: int = 1
    setup_cost: float = 0


def places(checker: Any, job: Json, stock: Json, part: Json) -> list[Any]:
    found = set()
    for x, y, rotated in itertools.product(
        range(stock["length"]), range(stock.get("width", 1)), [False, True]
    ):
        try:
            found.add(checker.place({"x": x, "y": y, "rotated": rotated}, part, stock, job["saw"]["trim"]))
        except checker.Broken:
            pass
    return sorted(found)


def layouts(checker: Any, kerf: int, choices: list[list[Any]], boxes: list[Any]) -> Iterator[list[Any]]:
    """Every way to take one box from each list with none touching; equal lists are taken in order."""
    if len(boxes) == len(choices):
        yield boxes
        return
    options = choices[len(boxes)]
    start = options.index(boxes[-1]) + 1 if boxes and options is choices[len(boxes) - 1] else 0
    for box in options[start:]:
        if all(checker.apart(box, other, kerf) for other in boxes):
            yield from layouts(checker, kerf, choices, [*boxes, box])


def charges(checker: Any, job: Json, stock: Json, most: Counts) -> dict[Counts, float]:
    """Every yield of one bar or sheet, with the least charge for complexity at which it can be cut."""
    saw, is_sheet = job["saw"], "width" in stock
    charge = saw.get("complex_pattern_cost", 0) if is_sheet and job["objective"] == "cost" else 0
    options = [places(checker, job, stock, part) for part in job["parts"]]
    limits = [min(top, part.get("max_per_sheet", top)) for top, part in zip(most, job["parts"])]
    found: dict[Counts, float] = {(0,) * len(most): 0}
    for counts in itertools.product(*(range(limit + 1) for limit in limits)):
        fewer = [counts[:n] + (count - 1,) + counts[n + 1:] for n, count in enumerate(counts) if count]
        if not fewer or not all(less in found for less in fewer):
            continue
        choices = [options[n] for n, count in enumerate(counts) for _ in range(count)]
        for boxes in layouts(checker, saw["kerf"], choices, []):
            if checker.saw_can_cut(boxes, is_sheet, saw):
                found[counts] = 0 if not charge or checker.is_one_group(boxes, saw) else charge
                if not found[counts]:
                    break
    del found[(0,) * len(most)]
    return found


def charges_by_length(checker: Any, job: Json, stock: Json, most: Counts) -> dict[Counts, float]:
    """The same, less what a pattern leaves of a roll."""
    if not stock.get("roll"):
        return charges(checker, job, stock, most)
    rate = stock["cost"] / stock["length"] if job["objective"] == "cost" else stock.get("width", 1)
    found: dict[Counts, float] = {}
    for length in range(1, stock["length"] + 1):
        for counts, charge in charges(checker, job, {**stock, "length": length}, most).items():
            charge -= rate * (stock["length"] - length)
            found[counts] = min(charge, found.get(counts, charge))
    return found


def optimum(checker: Any, job: Json, rules: Rules) -> float | None:
    """The least value of any plan; None if there is none."""
    most = tuple(part.get("max_quantity", part["quantity"]) for part in job["parts"])
    plans: dict[tuple[Counts, Counts], float] = {((0,) * len(most), (0,) * len(job["stock"])): 0}
    for index, stock in enumerate(job["stock"]):
        for counts, charge in charges_by_length(checker, job, stock, most).items():
            for (made, used), extra in list(plans.items()):
                for run in range(rules.least_run, stock.get("available", sum(most)) - used[index] + 1):
                    more = tuple(have + run * count for have, count in zip(made, counts))
                    if any(have > top for have, top in zip(more, most)):
                        break
                    key = more, used[:index] + (used[index] + run,) + used[index + 1:]
                    cost = extra + run * charge + rules.setup_cost
                    plans[key] = min(cost, plans.get(key, cost))
    values = (rules.value(made, used, extra) for (made, used), extra in plans.items())
    return min((value for value in values if value is not None), default=None)
