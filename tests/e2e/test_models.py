"""Edited models, as an analyst uses them."""

import re
import subprocess

from program import EXAMPLES, ROOT, ProgramTest

LIMITS = ("--time-limit", 600, "--work-limit", 0.2)
JOB = {
    "stock": [{"id": "it's long", "length": 9, "cost": 9, "available": 50, "data": {"old": 1}},
              {"id": "6", "length": 6, "cost": 5, "available": 40}],
    "parts": [{"id": "Tür; #1", "length": 3, "quantity": 200, "data": {"price": 2.75}}],
}


class EditedModels(ProgramTest):
    def glpsol_objective(self, folder):
        subprocess.run(["glpsol", "-m", "model.mod", "-d", "data.dat", "-o", "../glpsol.txt"],
                       cwd=self.folder / folder, check=True, capture_output=True, timeout=300)
        report = (self.folder / "glpsol.txt").read_text(errors="replace")
        self.assertIn("INTEGER OPTIMAL", report)
        return float(re.search(r"Objective: +\S+ = (\S+)", report)[1])

    def test_glpsol_runs_the_folder_of_every_worked_model(self):
        worked = sorted(set((ROOT / "models").glob("*.mod")) - {ROOT / "models" / "cutting.mod"})
        worked = [rules for rules in worked if "PERIODS" not in rules.read_text()]
        self.assertEqual(len(worked), 10)
        for rules in worked:
            with self.subTest(rules.name):
                plan = self.solve(JOB, "--rules", rules, "--out", rules.stem, *LIMITS)
                self.assertAlmostEqual(self.glpsol_objective(rules.stem), plan["objective"])
                self.cutbridge("verify", rules.stem)

    def test_an_edit_with_its_own_data_survives_the_run_folder(self):
        model = self.cutbridge("model").stdout
        self.write("my.mod", model + "param most; s.t. few: used['6'] <= most; data; param most := 25; end;")
        plan = self.solve(JOB, "--model", "my.mod", "--out", "run", *LIMITS)
        self.assertEqual((plan["objective"], plan["status"]), (575, "optimal"))
        self.assertEqual(self.glpsol_objective("run"), 575)
        self.assertEqual(self.solve("run", *LIMITS)["objective"], 575)

    def test_mistakes_have_their_exit_status(self):
        self.write("job.json", JOB)
        for rules, status, words in [("\ns.t. x: usd['6'] <= 1;", 2, "my.mod:2: usd not defined"),
                                     ("drop link_made;", 2, "link_made is missing"),
                                     ("var z; maximize y: z;", 2, "unbounded"),
                                     ("s.t. few: sum{s in STOCK} used[s] <= 74;", 3, "few")]:
            self.write("my.mod", rules)
            done = self.cutbridge("solve", "job.json", "--rules", "my.mod", *LIMITS, status=status)
            self.assertIn(words, done.stderr)

    def test_a_work_limit_repeats_exactly(self):
        plans = [self.solve(EXAMPLES / "window-bars.toml", "--rules", ROOT / "models" / "setup-cost.mod",
                            "--threads", threads, *LIMITS) for threads in (1, 3)]
        self.assertEqual(*plans)

    def test_a_start_plan_is_kept_with_the_run_and_never_worsened(self):
        job = EXAMPLES / "furniture-plant.toml"
        good = self.solve(job, "--out", "first", *LIMITS)["objective"]
        brief = ("--time-limit", 600, "--work-limit", 0.001)
        self.assertGreater(self.solve(job, *brief)["objective"], good)
        for flag in ("--start", "--patterns"):
            started = self.solve(job, flag, "first/plan.json", "--out", "next", *brief)
            self.assertLessEqual(started["objective"], good)
            self.cutbridge("verify", "next")
            self.assertLessEqual(self.solve("next")["objective"], good)
        said = self.cutbridge("solve", job, "--start", "first/plan.json", *LIMITS,
                              "--rules", ROOT / "models" / "sheet-budget.mod").stderr
        self.assertIn("row saw_capacity", said)
        self.write("bare.json", {"patterns": [{"stock": "S1", "pieces": []}]})
        self.assertIn("count", self.cutbridge("solve", job, "--start", "bare.json", status=2).stderr)

    def test_a_translation_that_outlasts_the_limit_is_given_up(self):
        self.write("slow.mod", "s.t. slow: used['6'] <= sum{a in 1..9999, b in 1..9999, c in 1..9999} 1;")
        done = self.cutbridge("solve", self.write("job.json", JOB), "--rules", "slow.mod",
                              "--time-limit", 0.1, status=4)
        self.assertIn("being translated", done.stderr)
