#!/usr/bin/env python3
"""The gap and the memory after ten seconds, for 200 part types over 12 periods.

Every fourth period has three times the demand, and the saw has a fifth more capacity than the mean period
needs by area. So much must be cut early.

Usage: periods.py PROGRAM
"""

import json
import random
import sys
import tempfile
from pathlib import Path
from typing import Any

from cases import measure

PERIODS = 12


def random_job(sheets: bool, seed: int) -> dict[str, Any]:
    chance = random.Random(seed)
    stock = {"length": 2800, "width": 2070} if sheets else {"length": 6000}
    parts = []
    needed = 0.0
    for n in range(200):
        demand = [chance.randint(5, 40) * (3 if t % 4 == 3 else 1) if chance.random() < 0.7 else 0
                  for t in range(PERIODS)]
        size = {"length": chance.randint(250, 1200) if sheets else chance.randint(300, 2800)}
        if sheets:
            size["width"] = chance.randint(150, 700)
        share = size["length"] * size.get("width", 1) / (stock["length"] * stock.get("width", 1))
        needed += share * sum(demand)
        parts.append({"id": f"P{n}", **size, "demand": demand, "holding_cost": round(1.2 * share, 4)})
    return {
        "saw": {"kerf": 4, "patterns": "two-stage"},
        "stock": [{"id": "stock", "cost": 60, **stock}],
        "parts": parts,
        "periods": [{"capacity": int(1.2 * needed / PERIODS)} for _ in range(PERIODS)],
    }


def main() -> None:
    print(f"{'kind':8}{'seed':>5}{'gap, %':>9}{'seconds':>9}{'MB':>6}")
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "job.json"
        for kind in ["bars", "sheets"]:
            for seed in range(1, 4):
                path.write_text(json.dumps(random_job(kind == "sheets", seed)))
                run = measure(sys.argv[1], path, ["--time-limit", "10"])
                gap = 100 * (run["objective"] / run["bound"] - 1)
                print(f"{kind:8}{seed:5}{gap:9.2f}{run['wall']:9.1f}{run['megabytes']:6.0f}", flush=True)


if __name__ == "__main__":
    main()
