"""The main job as its user runs it."""

import json
import os
import pty
import signal
import subprocess
import unittest

from program import EXAMPLES, PROGRAM, SANITIZED, ProgramTest


class Planning(ProgramTest):
    def test_patterns_are_listed_as_a_table(self):
        rows = [
            line.split()
            for line in self.cutbridge("patterns", EXAMPLES / "drawer-strips.toml").stdout.splitlines()
        ]
        self.assertEqual(rows[0], ["Stock", "strip:", "12", "patterns"])
        self.assertIn(["1", "4", "0", "1.5"], [row[1:] for row in rows])

    def test_no_cut_is_spent_on_a_gap_between_pieces(self):
        # Two wall doors fall just short of one door, so rows of them leave gaps in the columns that are cut.
        order = self.cutbridge("solve", EXAMPLES / "kitchen.toml", "--work-limit", 0.3,
                               "--time-limit", 200).stdout
        self.assertIn("wall door ×4", order)
        self.assertNotIn(" scrap\n", order)

    @unittest.skipIf(SANITIZED, "the default time limit may end the search first")
    def test_with_no_limit_the_search_ends_by_counted_work_and_says_so(self):
        job = EXAMPLES / "furniture-plant.toml"
        plan = self.solve(job, "--out", "first")
        manifest = json.loads((self.folder / "first" / "manifest.json").read_text())
        self.assertTrue(manifest["options"]["stops_early"])
        if manifest["cut_short"]:
            self.skipTest("this machine is too slow for the default time limit")
        self.assertIn("--time-limit searches longer", " ".join(plan["notes"]))
        self.cutbridge("solve", "first", "--out", "again", "--threads", 1)
        if not json.loads((self.folder / "again" / "manifest.json").read_text())["cut_short"]:
            self.assertEqual(json.loads((self.folder / "again" / "plan.json").read_text()), plan)
        self.assertNotIn("searches longer", json.dumps(self.solve(job, "--work-limit", 0.05)))

    def test_too_many_patterns_are_not_listed(self):
        done = self.cutbridge("patterns", EXAMPLES / "drawer-strips.toml", "--most", 11, "--json")
        self.assertEqual(json.loads(done.stdout), {"too_many": True, "patterns": []})

    def test_stock_that_runs_out_is_status_3_with_what_would_be_enough(self):
        job = {
            "stock": [{"id": "bar", "length": 100, "available": 1}],
            "parts": [{"id": "leg", "length": 60, "quantity": 3}],
        }
        error = self.cutbridge("solve", self.write("job.json", job), status=3).stderr
        self.assertIn("2 of the 3 of 'leg'", error)
        self.assertIn("2 more of 'bar'", error)

    def test_ctrl_c_keeps_the_best_plan_so_far(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        command = [PROGRAM, "solve", EXAMPLES / "furniture-plant.toml", "--json", "--time-limit", "900"]
        with subprocess.Popen(
            command, stdout=subprocess.PIPE, stderr=terminal, env={"TERM": "xterm"}
        ) as solve:
            os.close(terminal)
            self.assertTrue(os.read(screen, 100), "progress shows on a terminal")
            solve.send_signal(signal.SIGINT)
            plan = json.loads(solve.communicate(timeout=200)[0])
        self.assertEqual(solve.returncode, 0)
        self.assertGreater(plan["objective"], plan["bound"])
