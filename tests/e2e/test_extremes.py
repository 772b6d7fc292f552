"""Just within the stated limits, a job still gets a sound plan, under a cap on memory and processor time."""

import json

from program import ProgramTest, cap

FAMILIES = ["one-group", "two-stage", "three-stage", "guillotine", "free"]
TEN_KM = 10**7


class Extremes(ProgramTest):
    def planned(self, job, *flags):
        self.cutbridge("solve", self.write("job.json", job), "--out", "run", "--work-limit", 0.1,
                       "--time-limit", 200, *flags, preexec_fn=cap)
        self.cutbridge("verify", "run")
        return json.loads((self.folder / "run" / "plan.json").read_text())

    def test_a_grid_of_a_hundredth_of_a_millimetre(self):
        # Two of each fill a sheet to the last hundredth, so a grid rounded either way gives another count.
        parts = [{"length": 1800.01, "width": 998.49, "quantity": 6, "rotate": False},
                 {"length": 4196.97, "width": 998.49, "quantity": 6, "rotate": False}]
        for family in FAMILIES:
            for length, sheets in [(6000, 3), (5999.99, 4)]:
                job = {"stock": [{"length": length, "width": 2000, "cost": 1}], "parts": parts,
                       "saw": {"kerf": 3.02, "patterns": family}}
                with self.subTest(family=family, length=length):
                    self.assertEqual(self.planned(job)["objective"], sheets)

    def test_a_millimetre_part_on_a_six_metre_sheet(self):
        for family in FAMILIES:
            job = {"stock": [{"length": 6000, "width": 2000, "cost": 1}], "saw": {"patterns": family},
                   "parts": [{"length": 1, "width": 1, "quantity": 1500},
                             {"length": 2999, "width": 2000, "quantity": 2}]}
            with self.subTest(family=family):
                self.assertLessEqual(self.planned(job)["objective"], 2 if family == "one-group" else 1)

    def test_a_hair_that_fits_only_one_way_round(self):
        job = {"stock": [{"length": 10, "width": TEN_KM, "cost": 1}],
               "parts": [{"length": 0.00001, "width": 5000, "quantity": 30}]}
        self.assertEqual(self.planned(job, "--method", "columns")["objective"], 1)

    def test_a_defect_of_countless_cells(self):
        defect = {"x": 0.00001, "y": 0, "length": 9000, "width": 10}
        job = {"stock": [{"length": 10_000, "width": 10, "cost": 1, "defects": [defect]}],
               "parts": [{"length": 0.00001, "width": 10, "quantity": 30}]}
        self.assertEqual(self.planned(job, "--method", "columns")["objective"], 1)

    def test_a_limit_of_a_trillion_pieces_is_not_passed_by_one(self):
        job = {"stock": [{"length": 70, "cost": 1}],
               "parts": [{"length": 10, "quantity": 1, "max_quantity": 10**12, "data": {"price": 10**15}}]}
        self.write("rules.mod", self.cutbridge("model", "most-profit").stdout)
        patterns = self.planned(job, "--rules", "rules.mod")["patterns"]
        made = sum(run["count"] * len(run["pieces"]) for run in patterns)
        self.assertLessEqual(made, 10**12)
        self.assertGreater(made, 10**12 - 100)

    def test_a_named_method_that_fails_on_the_numbers_gives_way(self):
        job = {"objective": "waste", "saw": {"kerf": 0.01, "patterns": "free"},
               "stock": [{"length": TEN_KM, "width": 2000}],
               "parts": [{"length": 3388487.91, "width": 155.81, "quantity": 7, "max_per_sheet": 1},
                         {"length": 0.01, "width": 26.4, "quantity": 3000, "max_per_sheet": 1}]}
        self.assertEqual(self.planned(job, "--method", "round-down")["figures"]["sheets"]["count"], 3000)

    def test_huge_quantities_are_not_taken_for_a_want_of_stock(self):
        defect = {"x": 1, "y": 1, "length": 731, "width": 1}
        stock = [{"length": 6000, "cost": 10**15}, {"length": 5999, "cost": 0.0001, "available": 1},
                 {"length": 5998, "available": 1000, "defects": [defect]}]
        rows = [(6, 1, 7, 50), (115, 587, 1, 200), (5400, 1, 10**8, 50), (678, 1800, 7, 50), (1800, 1, 7, 50),
                (1, 1, 7, 1)]
        fields = ["length", "width", "quantity", "max_per_sheet"]
        parts = [dict(zip(fields, row), rotate=False) for row in rows]
        job = {"saw": {"kerf": 1, "patterns": "guillotine"}, "parts": parts,
               "stock": [{**sheet, "width": 2000} for sheet in stock]}
        sheets = self.planned(job, "--method", "round-down")["figures"]["sheets"]["count"]
        self.assertIn(sheets, range(2 * 10**6, 2 * 10**6 + 10))
