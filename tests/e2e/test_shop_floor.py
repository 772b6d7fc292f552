"""Rolls, short stock, the saw's reach and scrap, and the layout that is chosen with no flag."""

import csv
import json

from program import EXAMPLES, ProgramTest

LIMITS = ("--work-limit", 0.05, "--time-limit", 200)
SHEET = {"id": "sheet", "length": 1000, "width": 600, "cost": 10}


def part(name, length, width, quantity, **more):
    return {"id": name, "length": length, "width": width, "quantity": quantity, "rotate": False, **more}


class Rolls(ProgramTest):
    JOB = {"stock": [{"id": "film", "length": 3720, "width": 1000, "cost": 3720, "roll": True}],
           "parts": [part("a", 1400, 500, 8)]}

    def test_the_length_used_is_paid_for_proven_and_drawn(self):
        plan = self.solve(self.JOB, "--out", "run", *LIMITS)
        self.assertEqual((plan["objective"], plan["status"]), (5600, "optimal"))
        self.assertEqual(sum(run["length"] * run["count"] for run in plan["patterns"]), 5600)
        self.assertEqual(plan["figures"]["sheets"]["scrap"], 0)
        order = (self.folder / "run" / "order.txt").read_text()
        self.assertIn("5.6 m of roll", order)
        self.assertIn("Cut 2 lengths of 2800 mm off the roll", order)
        self.cutbridge("verify", "run")

    def test_the_cheaper_width_is_chosen_and_each_pattern_pays_its_trims(self):
        job = self.write("job.json", {"parts": [part("a", 1000, 450, 6)]})
        stock = ("--stock", "9000x1000,price=90,roll", "--stock", "9000x1400,price=108,roll,id=wide")
        plan = self.solve(job, *stock, "--trim", "left=30,right=20", *LIMITS)
        self.assertEqual([(run["stock"], run["length"]) for run in plan["patterns"]], [("wide", 2050)])
        self.assertAlmostEqual(plan["objective"], 24.6)

    def test_a_rule_can_limit_the_length_used(self):
        job = {**self.JOB, "stock": [*self.JOB["stock"], {**SHEET, "length": 1400, "cost": 900}]}
        rule = self.write("rule.mod", "s.t. left: roll_length_used['film'] <= 4300;")
        plan = self.solve(job, "--rules", rule, "--work-limit", 0.3, "--time-limit", 200)
        self.assertEqual(plan["objective"], 4200 + 2 * 900)


class ShortStock(ProgramTest):
    JOB = {"stock": [{**SHEET, "available": 1}],
           "parts": [part("big", 1000, 600, 1), part("half", 500, 500, 3), part("long", 1200, 100, 1)]}

    def test_without_the_flag_there_is_no_plan(self):
        job = self.write("job.json", self.JOB)
        self.assertIn("--partial", self.cutbridge("solve", job, status=3).stderr)

    def test_the_most_is_made_and_the_rest_is_listed(self):
        plan = self.solve(self.JOB, "--partial", "--out", "run", *LIMITS)
        self.assertEqual(plan["unmade"], [{"part": "half", "quantity": 3}, {"part": "long", "quantity": 1}])
        self.assertEqual(plan["to_buy"], [{"stock": "sheet", "quantity": 2}])
        self.assertEqual((plan["objective"], plan["status"]), (10, "optimal"))
        order = " ".join((self.folder / "run" / "order.txt").read_text().split())
        for words in ("it lacks 4 pieces", "Left unmade", "To buy", "'long' (1200 x 100) fits no stock"):
            self.assertIn(words, order)
        self.cutbridge("verify", "run")
        rows = csv.DictReader(self.cutbridge("report", "run", "--format", "csv").stdout[1:].splitlines())
        self.assertEqual([(row["part"], row["count"]) for row in rows if row["record"] == "unmade"],
                         [("half", "3"), ("long", "1")])

    def test_the_urgent_are_served_first(self):
        parts = [part("big", 1000, 600, 1), part("half", 500, 500, 3, priority=2), part("rail", 1000, 100, 2)]
        plan = self.solve({**self.JOB, "parts": parts, "partial": True}, *LIMITS)
        self.assertEqual({row["part"]: row["quantity"] for row in plan["unmade"]},
                         {"big": 1, "half": 1, "rail": 1})

    def test_a_false_list_of_unmade_pieces_is_found_out(self):
        plan = self.solve({**self.JOB, "partial": True}, "--out", "run", *LIMITS)
        plan["unmade"].pop()
        self.write("run/plan.json", plan)
        done = self.cutbridge("verify", "run", status=1)
        self.assertIn("1 unmade, but 0 listed", done.stdout + done.stderr)

    def test_a_job_of_optional_parts_fills_its_stock(self):
        job = {"stock": [{**SHEET, "available": 2}], "parts": [part("tile", 250, 200, 0, max_quantity="any")]}
        plan = self.solve(job, "--out", "run", *LIMITS)
        self.assertEqual((plan["objective"], plan["figures"]["pieces_over_demand"]), (20, 24))
        self.cutbridge("verify", "run")


class Saw(ProgramTest):
    def test_no_strip_is_wider_than_the_fence_reaches(self):
        job = {"stock": [SHEET], "parts": [part("tall", 500, 400, 2), part("flat", 500, 200, 2)],
               "saw": {"first_cut": "width"}}
        self.assertEqual(self.solve(job, "--max-strip", 500, *LIMITS)["objective"], 10)
        done = self.cutbridge("solve", "job.json", "--max-strip", 499, status=3)
        self.assertIn("wider strip than max_strip", done.stderr)

    def test_no_scrap_is_narrower_than_the_saw_can_take_off(self):
        job = {"stock": [{"length": 1000, "cost": 1}], "parts": [{"length": 330, "quantity": 6}]}
        for kerf, least, bars in [(0, 10, 2), (0, 11, 3), (3, 2, 3), (3.5, 50, 2)]:
            plan = self.solve(job, "--kerf", kerf, "--min-scrap", least, *LIMITS)
            self.assertEqual(plan["objective"], bars, (kerf, least))

    def test_the_verifier_refuses_a_sliver(self):
        job = {"stock": [SHEET], "parts": [part("a", 500, 600, 1), part("b", 500, 595, 1)]}
        plan = self.write("plan.json", self.solve(job, *LIMITS))
        done = self.cutbridge("solve", "job.json", "--min-scrap", 6, "--start", plan, status=3)
        self.assertIn("it leaves scrap that is narrower than min_scrap", done.stderr)


class Layout(ProgramTest):
    def test_an_offcut_is_used_where_it_leaves_more_of_a_new_bar(self):
        job = {"stock": [{"id": "bar", "length": 3000, "cost": 9}, {"length": 400, "offcut": True}],
               "parts": [{"length": 1700, "quantity": 1}, {"length": 400, "quantity": 1}]}
        [bar] = [run for run in self.solve(job, *LIMITS)["patterns"] if run["stock"] == "bar"]
        self.assertEqual([offcut["length"] for offcut in bar["offcuts"]], [1300])

    def test_the_kitchen_is_cut_simply(self):
        self.cutbridge("solve", EXAMPLES / "kitchen.toml", "--out", "run", "--time-limit", 200)
        plan = json.loads((self.folder / "run" / "plan.json").read_text())
        self.assertEqual(plan["objective"], 340)
        self.assertLessEqual(plan["figures"]["cuts"], 105)
        self.assertLessEqual(plan["figures"]["setups"], 38)
        for run in plan["patterns"]:
            self.assertFalse([cut for cut in run["cuts"] if cut["stage"] > 3])
            self.assertFalse([left for left in run["offcuts"] if min(left["length"], left["width"]) < 5])
