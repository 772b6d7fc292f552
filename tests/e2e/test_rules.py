"""Rules on patterns and periods, from the job's fields and from the worked models."""

import json
import subprocess

from program import ROOT, ProgramTest

LIMITS = ("--time-limit", 600, "--work-limit", 0.1)
JOB = {
    "stock": [{"id": "bar", "length": 2000, "cost": 10}],
    "parts": [{"id": "a", "length": 700, "quantity": 22, "max_quantity": 30},
              {"id": "b", "length": 450, "quantity": 31, "max_quantity": 40},
              {"id": "c", "length": 300, "quantity": 14, "max_quantity": 20}],
}
WEEKS = {
    "periods": [{"id": "w1", "capacity": 6}, {"id": "week 2", "capacity": 3}],
    "stock": [{"id": "bar", "length": 2000, "cost": 10}],
    "parts": [{"id": "a", "length": 1200, "demand": [2, 4], "holding_cost": 0.5},
              {"id": "b", "length": 800, "demand": [5, 1], "holding_cost": 0.25}],
}


def with_saw(job, **saw):
    return {**job, "saw": saw}


class Rules(ProgramTest):
    def round_trip(self, job, *flags):
        """Our plan, and the one that comes back from glpsol by way of an export."""
        ours = self.solve(job, *flags, *LIMITS)
        self.cutbridge("export", "job.json", *flags, "--out", "out", *LIMITS)
        subprocess.run(["glpsol", "--lp", "out/model.lp", "-w", "answer.txt"], cwd=self.folder, check=True,
                       capture_output=True, timeout=300)
        theirs = self.cutbridge("report", "out", "--solution", "answer.txt", "--format", "json").stdout
        return ours, json.loads(theirs)

    def assert_survives_export(self, job, *flags):
        ours, theirs = self.round_trip(job, *flags)
        self.assertAlmostEqual(theirs["objective"], ours["objective"])
        self.assertNotIn("asked again", " ".join(theirs.get("notes", [])))

    def test_the_worked_models_survive_another_solver(self):
        for job, name, flags in [(JOB, "knives", ["--set", "knives=3"]), (JOB, "setup-cost", []),
                                 (JOB, "pattern-cap", ["--set", "most_patterns=2"]), (JOB, "minimum-run", []),
                                 (JOB, "leftover-credit", []), (WEEKS, "overtime", []),
                                 (WEEKS, "back-orders", []), (WEEKS, "store-limit", []),
                                 ({**JOB, "parts": JOB["parts"][:1]}, "two-saws", [])]:
            with self.subTest(name):
                self.assert_survives_export(job, "--rules", ROOT / "models" / f"{name}.mod", *flags)

    def test_the_jobs_fields_survive_another_solver(self):
        for job in (with_saw(JOB, setup_cost=20), with_saw(JOB, max_parts=2, max_leftover=200), WEEKS):
            with self.subTest(job.get("saw")):
                self.assert_survives_export(job)

    def test_a_run_folder_with_rules_is_not_an_edited_model(self):
        plan = self.solve(with_saw(WEEKS, max_pieces=2, setup_cost=1), "--out", "run", *LIMITS)
        self.assertIn("s.t. max_pieces", (self.folder / "run" / "model.mod").read_text())
        self.cutbridge("verify", "run")
        again = self.solve("run", *LIMITS)
        self.assertEqual((again["objective"], again.get("variables")), (plan["objective"], None))

    def test_the_order_says_how_each_row_was_treated(self):
        self.write("my.mod", "s.t. knives{p in PATTERNS: sum{i in PARTS} pieces[i,p] > 3}: cut[p] = 0;"
                             "s.t. first{p in PATTERNS: p = 1}: cut[p] <= 99;")
        plan = self.solve(JOB, "--rules", "my.mod", *LIMITS)
        rules = {rule["name"]: rule["treatment"] for rule in plan["rules"]}

        self.assertIn("priced", rules["knives"])
        self.assertIn("leaves it out", rules["first"])

    def test_an_analysts_index_is_priced_and_shown(self):
        flags = ("--rules", ROOT / "models" / "two-saws.mod", "--out", "run", *LIMITS)
        plan = self.solve(JOB, *flags)
        counts = [0] * len(plan["patterns"])
        for member in plan["variables"]["cut_on"]:
            counts[int(member["index"][0]) - 1] += member["value"]
        self.assertEqual(counts, [pattern["count"] for pattern in plan["patterns"]])
        self.assertEqual({member["index"][1] for member in plan["variables"]["cut_on"]}, {"fast", "slow"})
        self.assertIn("slow", self.cutbridge("report", "run").stdout)
        self.cutbridge("verify", "run")

    def test_rules_that_no_plan_meets_are_named(self):
        long_parts = {**JOB, "parts": [{**part, "length": 1100} for part in JOB["parts"]]}
        for job, name in [(with_saw(long_parts, max_patterns=2), "max_patterns"),
                          (with_saw(JOB, min_run=25), "min_run"),
                          (with_saw(long_parts, max_leftover=100), "max_leftover")]:
            with self.subTest(name):
                said = self.cutbridge("solve", self.write("job.json", job), *LIMITS, status=3).stderr
                self.assertIn(name, said)

    def test_planning_together_beats_planning_apart(self):
        plan = self.solve({**WEEKS, "periods": [{"id": "w1"}, {"id": "w2"}]}, *LIMITS)
        self.assertEqual((plan["objective"], plan["status"], plan["objective_apart"]), (61.5, "optimal", 80))

    def test_too_little_capacity_names_the_period_and_what_is_enough(self):
        job = {**WEEKS, "periods": [{"id": "w1", "capacity": 4}, {"id": "w2", "capacity": 1}]}
        said = self.cutbridge("solve", self.write("job.json", job), *LIMITS, status=3).stderr
        self.assertIn("first period that fails is w2", said)
        self.assertIn("5 in w1 instead of 4", said)
