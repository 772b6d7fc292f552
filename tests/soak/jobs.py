"""Seeded random jobs, with the flags and the worked model to solve them by."""

import re
from pathlib import Path
from random import Random

from exhaustive import Counts, Json, Rules

MODELS = Path(__file__).resolve().parents[2] / "models"
FAMILIES = ["one-group", "two-stage", "three-stage", "guillotine", "free"]
WORKED_MODELS = [
    "sheet-budget",
    "most-profit",
    "old-stock-first",
    "opening-charge",
    "minimum-run",
    "setup-cost",
]


def random_saw(chance: Random, kerf: float, trim: float, charge: float) -> Json:
    saw: Json = {
        "kerf": kerf,
        "trim": trim,
        "patterns": chance.choice(FAMILIES),
        "exact": chance.random() < 0.3,
        "first_cut": chance.choice(["length", "width", "any"]),
    }
    for field, value in [
        ("max_lengths_per_strip", chance.randint(1, 2)),
        ("one_width_per_sheet", True),
        ("complex_pattern_cost", charge),
    ]:
        if chance.random() < 0.15:
            saw[field] = value
    return saw


def sized(thing: Json, sheet: bool) -> Json:
    return {key: value for key, value in thing.items() if sheet or key not in ("width", "y", "rotate")}


def tiny_job(chance: Random) -> Json:
    sheet, kerf, trim = chance.random() < 0.75, chance.randint(0, 1), chance.choice([0, 0, 1])
    job: Json = {
        "objective": chance.choice(["cost", "cost", "waste"]),
        "saw": random_saw(chance, kerf, trim, 0.5),
        "stock": [],
        "parts": [],
    }
    for n in range(chance.randint(1, 2)):
        length = chance.randint(5, 7) if sheet else chance.randint(6, 14)
        stock: Json = {
            "id": f"S{n}",
            "length": length + 2 * trim - kerf,
            "width": chance.randint(4, 6) + 2 * trim - kerf,
            "cost": chance.randint(2, 9),
        }
        if chance.random() < 0.4:
            stock.update(available=chance.randint(1, 4), data={"old": chance.randint(0, 1)})
        if chance.random() < 0.25:
            stock["defects"] = [
                sized({"x": chance.randint(0, 3), "y": chance.randint(0, 2), "length": 1, "width": 1}, sheet)
            ]
        job["stock"].append(sized(stock, sheet))
    for n in range(chance.randint(1, 3)):
        part: Json = {
            "id": f"P{n}",
            "length": chance.randint(2, 5) - kerf,
            "width": chance.randint(2, 4) - kerf,
            "quantity": chance.randint(1, 4),
            "rotate": chance.random() < 0.6,
            "data": {"price": chance.randint(1, 6)},
        }
        if chance.random() < 0.3:
            part["max_quantity"] = part["quantity"] + 1
        if chance.random() < 0.15:
            part["max_per_sheet"] = chance.randint(1, 2)
        job["parts"].append(sized(part, sheet))
    return job


def shop_job(chance: Random) -> Json:
    """Real sizes in several materials. Each has unlimited stock that its parts fit, so a plan exists."""
    fine, times = chance.choice([1, 1, 1, 8, 100]), chance.choice([1, 1, 3, 200])
    job: Json = {
        "objective": chance.choice(["cost", "cost", "waste"]),
        "stock": [],
        "parts": [],
        "saw": random_saw(chance, chance.choice([0, 3, 3.2, 4]), chance.choice([0, 0, 10]), 2),
    }
    if chance.random() < 0.3:
        job["saw"]["min_offcut"] = {"length": 300, "width": 100}
    for material in "abc"[: chance.choice([1, 1, 2, 3])]:
        sheet = chance.random() < 0.7
        for n in range(chance.randint(1, 3)):
            stock: Json = {
                "id": f"{material}{n}",
                "material": material,
                "length": chance.choice([2440, 2800, 3050]),
                "width": chance.choice([1220, 2070]),
                "cost": chance.randint(3000, 9000) / 100,
            }
            if n > 0 and chance.random() < 0.7:
                stock.update(
                    available=chance.randint(0, 5 * times), data={"old": 1}, length=chance.randint(500, 2500)
                )
            if n > 0 and chance.random() < 0.3:
                stock["defects"] = [
                    sized(
                        {"x": chance.randint(0, 400), "y": chance.randint(0, 1100), "length": 40, "width": 2},
                        sheet,
                    )
                    for _ in range(chance.randint(1, 3))
                ]
            job["stock"].append(sized(stock, sheet))
        for n in range(chance.randint(1, 15)):
            part: Json = {
                "id": f"{material} part {n}",
                "material": material,
                "rotate": chance.random() < 0.6,
                "length": chance.randint(100 * fine, 1900 * fine) / fine,
                "width": chance.choice([100, 300, 560, chance.randint(60 * fine, 900 * fine) / fine]),
                "quantity": chance.randint(1, 6 * times),
                "data": {"price": chance.randint(1, 30)},
            }
            if chance.random() < 0.2:
                part["max_quantity"] = part["quantity"] + chance.randint(1, 4)
            if chance.random() < 0.1:
                part["max_per_sheet"] = chance.randint(1, 4)
            if chance.random() < 0.1:
                part["due"] = f"2030-01-{chance.randint(10, 28)}"
            job["parts"].append(sized(part, sheet))
    return job


def add_shop_floor_fields(chance: Random, job: Json, tiny: bool, model: str, own_objective: bool) -> None:
    """Some of: trims by edge, the fence's reach, the narrowest scrap, rolls, and too little stock."""
    saw = job["saw"]
    if chance.random() < 0.3:
        edges = ["left", "right", "top", "bottom"]
        chance.choice(job["stock"])["trim"] = {edge: chance.randint(0, saw["trim"]) for edge in edges}
    if chance.random() < 0.4:
        saw["max_strip"] = chance.randint(2, 5) if tiny else 1900 if saw["first_cut"] == "width" else 900
    if not tiny and chance.random() < 0.4:
        saw["min_scrap"] = chance.choice([3, 10, 40])
    if not own_objective and chance.random() < 0.5:
        for stock in job["stock"]:
            stock["roll"] = chance.random() < 0.7
            stock["length"] *= 1 if tiny or not stock["roll"] else chance.choice([1, 10])
    if not model and chance.random() < 0.4:
        job["partial"] = True
        for stock in job["stock"]:
            stock["available"] = chance.randint(0, 2 if tiny else 6)
        for part in [] if tiny else job["parts"]:
            part["priority"] = chance.randint(0, 2)


def extreme_job(chance: Random) -> Json:
    """Lengths, precisions, quantities and costs out to the stated limits. A plan exists."""
    sheet, steps = chance.random() < 0.7, chance.choice([1, 100, 100_000])
    length = chance.choice([10, 6000, 10**7])
    width = chance.choice([10, 2000, length])

    def side(room: int) -> float:
        most = max(1, int(room * steps * chance.choice([0.9, 0.3, 0.02, 0.0002])))
        return chance.choice([1, most, chance.randint(1, most), chance.randint(1, most)]) / steps

    job: Json = {
        "objective": chance.choice(["cost", "cost", "waste"]),
        "saw": random_saw(chance, chance.choice([0, 1 / steps]), 0, chance.choice([0.01, 10**15])),
        "stock": [],
        "parts": [],
    }
    for n in range(chance.randint(1, 3)):
        stock: Json = {"id": f"S{n}", "length": length - n / steps, "width": width}
        if chance.random() < 0.7:
            stock["cost"] = chance.choice([0, 0.0001, 1, 41.99, 10**15])
        if n > 0:
            stock["available"] = chance.choice([1, 1000, 10**12])
            if chance.random() < 0.3:
                defect = {"x": 1, "y": 1, "length": side(length - 2), "width": side(width - 2)}
                stock["defects"] = [sized(defect, sheet)]
        job["stock"].append(sized(stock, sheet))
    for n in range(chance.randint(1, 6)):
        part: Json = {
            "id": f"P{n}",
            "length": side(length),
            "width": side(width),
            "rotate": chance.random() < 0.6,
            "quantity": chance.choice([1, 7, 3000, 10**8]),
            "max_per_sheet": chance.choice([1, 50, 200]),
            "data": {"price": chance.choice([1, 10**15])},
        }
        if chance.random() < 0.2:
            part["max_quantity"] = chance.choice(["any", 10**12])
        job["parts"].append(sized(part, sheet))
    return job


def random_flags(chance: Random, methods: list[str]) -> list[str]:
    flags = ["--seed", str(chance.randint(0, 999)), "--threads", str(chance.randint(1, 3))]
    if chance.random() < 0.4:
        flags += ["--method", chance.choice(methods)]
    if chance.random() < 0.2:
        flags += [
            "--prefer",
            ",".join(chance.sample(["patterns", "cuts", "setups", "reusable", "demand"], 2)),
        ]
        flags += chance.choice([[], ["--slack", "5%"], ["--alternatives", "3"]])
    return flags


def model_text(name: str, budget: int) -> str:
    """The worked model, with its figures brought down to the size of these jobs."""
    text = (MODELS / f"{name}.mod").read_text()
    return re.sub(
        r"most_sheets default \d+",
        f"most_sheets default {budget}",
        re.sub(r"shortest_run default \d+", "shortest_run default 2", text),
    )


def rules_of(job: Json, name: str, budget: int) -> Rules:
    """What the model means, said again in Python. A profit is negated."""
    stock, parts = job["stock"], job["parts"]

    def total(counts: Counts, each: list[float]) -> float:
        return sum(count * amount for count, amount in zip(counts, each))

    def value(made: Counts, used: Counts, extra: float) -> float | None:
        cost = total(used, [one["cost"] for one in stock]) + extra
        if name == "most-profit":
            return cost - total(made, [part["data"]["price"] for part in parts])
        old = [one.get("data", {}).get("old", 0) for one in stock]
        keeps_old = any(is_old and count < one["available"] for is_old, count, one in zip(old, used, stock))
        if (
            any(count < part["quantity"] for count, part in zip(made, parts))
            or (name == "sheet-budget" and sum(used) > budget)
            or (name == "old-stock-first" and keeps_old and sum(used) > total(used, old))
        ):
            return None
        if job["objective"] == "waste":
            return extra + total(used, [one["length"] * one.get("width", 1) for one in stock]) - total(
                made, [part["length"] * part.get("width", 1) for part in parts]
            )
        return cost + (100 * sum(count > 0 for count in used) if name == "opening-charge" else 0)

    return Rules(
        value, least_run=2 if name == "minimum-run" else 1, setup_cost=20 if name == "setup-cost" else 0
    )
