"""`solve --solver`, the start files, and the agreement of all solvers on what is exported."""

import json
import os
import random
import shutil
import signal
import subprocess
import time

from program import EXAMPLES, PROGRAM, ProgramTest

# HiGHS and SCIP join in where they are installed.
SOLVERS = ["cbc", "glpsol"] + [name for name in ("highs", "scip") if shutil.which(name)]
STRIPS = EXAMPLES / "drawer-strips.toml"
LIMITS = ("--time-limit", 300)
# Rounding down takes three long bars and then a short one, for 38. Two of each cost 36.
ROUNDED = {"stock": [{"id": "long", "length": 100, "cost": 10}, {"id": "short", "length": 70, "cost": 8}],
           "parts": [{"id": "A", "length": 33, "quantity": 10}]}
COMMANDS = ("glpsol --lp m/model.lp -w sol", "glpsol --freemps m/model.mps -w sol",
            "cbc m/model.lp solve solution sol", "cbc m/model.mps solve solution sol",
            "lp_solve -fmps m/model.mps > sol", "lp_solve -mps m/model-fixed.mps > sol")


class SolverTest(ProgramTest):
    def record(self, folder="run"):
        return json.loads((self.folder / folder / "manifest.json").read_text())["solver"]

    def shell(self, command):
        (self.folder / "sol").unlink(missing_ok=True)
        subprocess.run(command, shell=True, cwd=self.folder, capture_output=True, timeout=300)

    def reported(self, solution):
        return json.loads(self.cutbridge("report", "m", "--solution", solution, "--json").stdout)


class RealSolvers(SolverTest):
    def test_our_optimal_plan_goes_there_and_comes_back(self):
        for solver in SOLVERS:
            with self.subTest(solver):
                plan = self.solve(STRIPS, "--solver", solver, "--out", "run", *LIMITS)
                self.assertEqual((plan["objective"], plan["status"]), (732, "optimal"))
                record = self.record()
                self.assertEqual((record["result"], record["command"][0]), ("no better", solver))
                self.assertRegex(record["version"], r"^\d+\.\d+")
                self.assertIn("start", " ".join(record["command"]))
                self.cutbridge("verify", "run")

    def test_a_better_plan_is_kept(self):
        self.write("fee.mod", "var fee >= 2; maximize gain: 100 - fee - sum{s in STOCK} cost[s] * used[s];")
        flags = ("--rules", "fee.mod", "--method", "round-down", "--work-limit", 0.05, *LIMITS)
        ours = self.solve(ROUNDED, *flags)["objective"]
        for solver in SOLVERS:
            with self.subTest(solver):
                plan = self.solve(ROUNDED, *flags, "--solver", solver, "--out", "run")
                self.assertGreater(plan["objective"], ours)
                self.assertEqual((plan["objective"], self.record()["result"]), (62, "better"))
                self.assertEqual(plan["variables"]["fee"], [{"index": [], "value": 2}])
                self.cutbridge("verify", "run")

    def test_every_start_file_is_our_plan(self):
        for formulation in ("patterns", "arc-flow"):
            self.cutbridge("export", STRIPS, "--out", "m", "--formulation", formulation, *LIMITS)
            starts = sorted((self.folder / "m").glob("start*"))
            self.assertEqual(len(starts), 5)
            self.assertEqual([self.reported(start)["objective"] for start in starts], [732] * 5)

    def test_a_model_is_exported_though_we_have_no_plan(self):
        self.write("job.json", ROUNDED)
        self.write("odd.mod", "s.t. odd{p in PATTERNS}: cut[p] * p = 0.5;")
        for flags in (("--time-limit", 0.001), ("--rules", "odd.mod", "--work-limit", 0.01),
                      ("--set", "available=1", "--work-limit", 0.01)):
            said = self.cutbridge("export", "job.json", "--out", "m", "--method", "columns", *flags).stdout
            self.cutbridge("verify", "m")
            self.assertTrue(json.loads((self.folder / "m/patterns.json").read_text())["patterns"])
        self.assertIn("no start file", said)

    def test_all_solvers_agree_on_random_exports(self):
        for seed in range(12):
            draw = random.Random(seed)
            job = {"stock": [{"id": f"S{n}", "length": draw.randint(60, 100), "cost": draw.randint(5, 12)}
                             for n in range(2)],
                   "parts": [{"id": f"P{n}", "length": draw.randint(15, 55), "quantity": draw.randint(1, 9)}
                             for n in range(3)]}
            sense, sign = draw.choice([("minimize", 1), ("maximize", -1)])
            self.write("my.mod", f"""{sense} z: {draw.uniform(-30, 30):.2f} + {sign} *
                ({draw.uniform(5, 12):.2f} * used['S0'] + {draw.uniform(5, 12):.2f} * used['S1']);""")
            best = self.solve(job, "--rules", "my.mod", *LIMITS)["objective"]
            self.cutbridge("export", "job.json", "--rules", "my.mod", "--out", "m", *LIMITS)
            for command in COMMANDS:
                with self.subTest(command, seed=seed):
                    self.shell(command)
                    self.assertAlmostEqual(self.reported("sol")["objective"], best, places=6)


class FaultySolvers(SolverTest):
    def with_cbc(self, script):
        """The environment in which `cbc` is this script, or with none is missing."""
        (self.folder / "bin").mkdir(exist_ok=True)
        (self.folder / "tmp").mkdir(exist_ok=True)
        if script:
            self.write("bin/cbc", f'#!/bin/sh\nPATH={os.environ["PATH"]}\n'
                                  f'[ "$1" = -quit ] && echo Version: 9.9 && exit\n{script}\n').chmod(0o755)
        return {**os.environ, "PATH": str(self.folder / "bin"), "TMPDIR": str(self.folder / "tmp")}

    def assert_nothing_lost(self, out, result):
        self.assertEqual((json.loads(out)["objective"], self.record()["result"]), (732, result))
        self.assertEqual(list((self.folder / "tmp").iterdir()), [])
        self.cutbridge("verify", "run")

    def test_our_plan_outlives_each_fault(self):
        for script, result, words in [
                (None, "missing", "cbc is not on the PATH"),
                ("echo no licence; exit 3", "failed", "exit status 3. Its last line was: no licence"),
                ("echo what is this > answer.sol", "failed", "its answer:1: expected"),
                ("echo cut_1 1 > answer.sol", "failed", "infeasible")]:
            with self.subTest(script):
                done = self.cutbridge("solve", STRIPS, "--solver", "cbc", "--json", "--out", "run", *LIMITS,
                                      env=self.with_cbc(script))
                self.assertIn(words, done.stderr)
                self.assert_nothing_lost(done.stdout, result)

    def test_one_that_overruns_is_stopped(self):
        done = self.cutbridge("solve", STRIPS, "--solver", "cbc", "--json", "--out", "run", "--time-limit", 3,
                              env=self.with_cbc("trap '' INT; sleep 1000"))
        self.assertRegex(done.stderr, "overran|no time was left")
        self.assert_nothing_lost(done.stdout, "stopped")

    def test_ctrl_c_reaches_the_solver_and_its_answer_is_read(self):
        script = (f"trap 'cp start.sol answer.sol; exit' INT; touch {self.folder}/began\n"
                  "while :; do sleep 1; done")
        with subprocess.Popen([PROGRAM, "solve", STRIPS, "--solver", "cbc", "--json", "--out", "run",
                               "--time-limit", "300"], cwd=self.folder, env=self.with_cbc(script),
                              stdout=subprocess.PIPE) as process:
            while process.poll() is None and not (self.folder / "began").exists():
                time.sleep(0.01)
            process.send_signal(signal.SIGINT)
            self.assert_nothing_lost(process.communicate()[0], "no better")

    def test_an_unknown_name_is_refused(self):
        self.assertIn('"highs"', self.cutbridge("solve", STRIPS, "--solver", "hihgs", status=2).stderr)
