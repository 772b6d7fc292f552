"""Periods and the saw's rules from the command line."""

import tomllib

from program import ProgramTest

LIST = "name,length,quantity,due\nrail,2200,3,2027-03-04\npost,1500,5,2027-03-11\n"


class PeriodFlags(ProgramTest):
    def test_flags_become_fields(self):
        flags = ("--stock", 6000, "--period", "w1,end=2027-03-05,capacity=3", "--period", "w2",
                 "--holding-cost", 0.1, "--apart", "rail,post", "--book", 4, "--max-leftover", "4 cm")
        job = tomllib.loads(self.cutbridge("new", "--from", self.write("gates.csv", LIST), *flags).stdout)
        parts = [(part["demand"], part["apart_from"], part["holding_cost"]) for part in job["parts"]]
        self.assertEqual(parts, [([3, 0], ["post"], 0.1), ([0, 5], ["rail"], 0.1)])
        self.assertEqual((job["saw"]["book"], job["saw"]["max_leftover"]), (4, "4 cm"))
        lifted = self.cutbridge("new", "--from", self.write("job.json", job), "--max-leftover", "any").stdout
        self.assertNotIn("max_leftover", tomllib.loads(lifted)["saw"])
        self.assertIn("--book", self.cutbridge("new", "--from", "job.json", "--book", 0, status=2).stderr)

    def test_one_period_of_a_run_is_printed(self):
        plan = self.solve(self.write("gates.csv", LIST), "--stock", 6000, "--period", "March", "--out", "run")
        self.assertEqual({pattern["period"] for pattern in plan["patterns"]}, {"March"})
        order = self.cutbridge("report", "run", "--period", "March").stdout
        self.assertTrue(order.startswith("Cutting order: gates · March"), order)
        self.assertIn('"March"', self.cutbridge("report", "run", "--period", "Marc", status=2).stderr)
        self.cutbridge("report", "run", "--period", "March", "--json", status=2)
