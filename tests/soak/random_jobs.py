#!/usr/bin/env python3
"""Solves seeded random jobs of every family, option and worked model, and judges every answer.

Plans go through an independent checker. Three jobs in four are tiny, and are compared with an exhaustive
search; the others are solved twice, and neither bound may pass the other plan.
"""

import argparse
import importlib
import json
import math
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

from exhaustive import Json, Rules, optimum
from jobs import (
    WORKED_MODELS,
    add_shop_floor_fields,
    extreme_job,
    model_text,
    random_flags,
    rules_of,
    shop_job,
    tiny_job,
)

OWN_OBJECTIVE = {"most-profit", "opening-charge", "setup-cost"}


class Wrong(Exception):
    """The program's answer is wrong."""


def require(holds: bool, fault: str) -> None:
    if not holds:
        raise Wrong(fault)


def check_geometry(checker: Any, folder: Path, path: Path, model: str) -> None:
    job, plan = checker.load(folder / "job.json"), checker.load(path)
    if model == "most-profit":
        for part in job["parts"]:
            part.update(max_quantity=part.get("max_quantity", part["quantity"]), quantity=0)
    if model in OWN_OBJECTIVE or ((model or job.get("partial")) and plan["bound"] is None):
        plan.update(bound=0, status="feasible")
    require(plan["bound"] is not None, "no bound")
    offcuts = [offcut for pattern in plan["patterns"] for offcut in pattern["offcuts"]]
    for offcut in offcuts if job["saw"]["patterns"] != "free" else []:
        narrowest = min(offcut["length"], offcut.get("width", math.inf))
        require(narrowest >= job["saw"].get("min_scrap", 0), f"a sliver: {offcut}")
    try:
        checker.check(job, plan)
    except checker.Broken as rule:
        # The checker knows only the job's own objective, and looks at it last.
        require(model in OWN_OBJECTIVE and str(rule).startswith("the objective is"), f"unsound: {rule}")


def solve(
    settings: argparse.Namespace, checker: Any, folder: Path, model: str, flags: list[str]
) -> Json | int:
    """The checked plan, with a profit negated, or else the exit status."""
    out = Path(tempfile.mkdtemp(dir=folder)) / "run"
    limit = ["--time-limit", str(settings.timed)] if settings.timed else ["--work-limit", "0.1"]
    start = time.monotonic()
    done = subprocess.run(
        [
            *["timeout", "--signal", "KILL", "120"],
            settings.program,
            "solve",
            folder / "job.json",
            "--out",
            out,
            *limit,
            *flags,
            *(["--rules", str(folder / "rules.mod")] if model else []),
        ],
        capture_output=True,
        text=True,
    )
    seconds = time.monotonic() - start
    require(not settings.timed or seconds < settings.timed + 0.3, f"{flags}: took {seconds:.2f} s")
    if done.returncode in (3, 4):
        return done.returncode
    require(done.returncode == 0, f"{flags}: exit {done.returncode}: {done.stderr[-300:]}")
    for path in [out / "plan.json", *out.glob("alternatives/*.json")]:
        check_geometry(checker, out, path, model)
    audit = subprocess.run([settings.program, "verify", out], capture_output=True, text=True)
    require(audit.returncode == 0, f"{flags}: verify: {audit.stdout[-300:]}{audit.stderr[-300:]}")
    plan: Json = json.loads((out / "plan.json").read_text())
    sign = -1 if model == "most-profit" else 1
    bound = -math.inf if plan["bound"] is None else sign * plan["bound"]
    unmade = {row["part"]: row["quantity"] for row in plan.get("unmade", [])}
    return {"objective": sign * plan["objective"], "bound": bound, "status": plan["status"], "unmade": unmade}


def judge_partial(checker: Any, job: Json, plan: Json | int, tiny: bool) -> str:
    require(isinstance(plan, dict), "no plan for a partial job")
    assert isinstance(plan, dict)
    if not tiny:
        return "large partial job"
    sizes = [checker.extent(part) for part in job["parts"]]

    def lacking(made: tuple[int, ...], _used: tuple[int, ...], _extra: float) -> float:
        short = (max(0, part["quantity"] - count) for part, count in zip(job["parts"], made))
        return float(sum(size * count for size, count in zip(sizes, short)))

    unmade = sum(size * plan["unmade"].get(part["id"], 0) for size, part in zip(sizes, job["parts"]))
    is_most = unmade == optimum(checker, job, Rules(lacking))
    require(is_most or plan["bound"] == -math.inf, "a bound, though more can be made")
    return "tiny partial job, the most" if is_most else "tiny partial job, not the most"


def judge(settings: argparse.Namespace, seed: int, folder: Path) -> str:
    sys.path.insert(0, str(settings.shared))
    checker = importlib.import_module("check_plan")
    chance = Random(seed)
    tiny = seed % 4 != 0 and not settings.extreme
    job = (tiny_job if tiny else extreme_job if settings.extreme else shop_job)(chance)
    model = chance.choice(WORKED_MODELS) if chance.random() < 0.3 else ""
    budget = chance.randint(1, 5) if tiny else 10**15
    if model in OWN_OBJECTIVE:
        job["objective"] = "cost"
    for part in job["parts"] if model == "most-profit" else []:
        # Or the profit would have no end.
        if part.get("max_quantity") == "any":
            del part["max_quantity"]
    if seed % 3 == 0 and not settings.extreme:
        add_shop_floor_fields(chance, job, tiny, model, model in OWN_OBJECTIVE)
    (folder / "job.json").write_text(json.dumps(job))
    if model:
        (folder / "rules.mod").write_text(model_text(model, budget))
    methods = ["columns"] + ([] if model else ["round-down"]) + (["enumerate"] if tiny else [])
    flags = random_flags(chance, methods)
    plan = solve(settings, checker, folder, model, flags)
    if job.get("partial"):
        return judge_partial(checker, job, plan, tiny)
    if tiny:
        best = optimum(checker, job, rules_of(job, model, budget))
        if best is None:
            require(isinstance(plan, int), f"{model} {flags}: a plan, where none exists")
            return "no plan, proven" if plan == 3 else "no plan, unproven"
    require(
        plan != 3 or (not tiny and model in ("minimum-run", "old-stock-first")),
        f"{model} {flags}: a false 'no plan exists'",
    )
    if isinstance(plan, int):
        require(bool(model) or (tiny and "--method" in flags), f"{flags}: no plan in time")
        print(f"job {seed}: {model} {flags}: no plan was found", flush=True)
        return "none found, under a rule or a named method"
    if not tiny:
        other = solve(settings, checker, folder, model, ["--seed", "1000"])
        for one, two in [(plan, other), (other, plan)] if isinstance(other, dict) else []:
            require(
                one["bound"] <= two["objective"] + 1e-7 * abs(two["objective"]) + 1e-7,
                f"{model} {flags}: {one} against {two}",
            )
        return f"large job, {plan['status']}"
    assert best is not None
    require(
        plan["bound"] <= best + 1e-6 and plan["objective"] >= best - 1e-6,
        f"{model} {flags}: {plan}, but the best is {best}",
    )
    if plan["objective"] <= best + 1e-6:
        return "tiny job, best plan"
    print(f"job {seed}: {model} {flags}: sound, but {plan['objective']} where the best is {best}", flush=True)
    return "tiny job, not the best plan"


def outcome(settings: argparse.Namespace, seed: int) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        folder = settings.keep or Path(scratch)
        try:
            return judge(settings, seed, folder)
        except Wrong as fault:
            print(f"job {seed}: {fault}", flush=True)
            return "WRONG"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("count", type=int)
    parser.add_argument("--first", type=int, default=1, help="the seed of the first job")
    parser.add_argument(
        "--shared",
        type=Path,
        default=Path(__file__).resolve().parents[3] / "shared",
        help="the folder that holds check_plan.py",
    )
    parser.add_argument(
        "--timed",
        type=float,
        metavar="SECONDS",
        help="use a time limit and check that it is kept; for an idle machine",
    )
    parser.add_argument("--extreme", action="store_true", help="only jobs at the limits on size")
    parser.add_argument("--keep", type=Path, help="a folder in which to leave the files of a single job")
    parser.add_argument("--at-once", type=int, default=2)
    settings = parser.parse_args()
    with ProcessPoolExecutor(settings.at_once) as pool:
        tally = Counter(
            pool.map(partial(outcome, settings), range(settings.first, settings.first + settings.count))
        )
    for kind, count in sorted(tally.items()):
        print(f"{count:6} {kind}")
    print(f"{settings.count - tally['WRONG']} passed, {tally['WRONG']} failed")
    return 1 if tally["WRONG"] else 0


if __name__ == "__main__":
    sys.exit(main())
