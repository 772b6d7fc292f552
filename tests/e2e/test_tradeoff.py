"""`cutbridge tradeoff`: the sweep of the charge for complex patterns, and the families side by side."""

import json
import unittest
import xml.etree.ElementTree as ElementTree

from program import EXAMPLES, SANITIZED, ProgramTest

QUICK = ["--work-limit", "0.6"]

# Four long pieces and a square fill the sheet, but only as a pinwheel.
PINWHEEL = {
    "name": "pin & <wheel>",
    "saw": {"patterns": "free"},
    "stock": [{"id": "sheet", "length": 500, "width": 500, "cost": 20}],
    "parts": [{"id": "long", "length": 300, "width": 200, "quantity": 48},
              {"id": "square", "length": 100, "width": 100, "quantity": 12}],
}


class TradeoffTest(ProgramTest):
    def tradeoff(self, job, *arguments):
        path = self.write("job.json", job) if isinstance(job, dict) else job
        return json.loads(self.cutbridge("tradeoff", path, "--json", *QUICK, *arguments).stdout)

    @unittest.skipIf(SANITIZED, "it takes over a minute, on paths that the tests below also take")
    def test_the_relaxations_meet_table_8(self):
        done = self.cutbridge("tradeoff", EXAMPLES / "panel-tradeoff.toml", "--json",
                              "--work-limit", "4")
        sweep = json.loads(done.stdout)["sweep"]
        paper = {0: 348.71, 0.01: 351.73, 0.02: 354.68, 0.03: 357.19, 0.05: 361.30, 0.1: 363.64, 0.15: 364.29}
        self.assertEqual([row["complex_pattern_cost"] for row in sweep], list(paper))
        for row in sweep:
            self.assertLessEqual(round(row["relaxation"], 2), paper[row["complex_pattern_cost"]])
            charged = row["complex_pattern_cost"] * row["complex_sheets"]
            self.assertAlmostEqual(row["cost"], row["sheets"] + charged)
        self.assertEqual([row["cost"] for row in sweep], sorted(row["cost"] for row in sweep))
        self.assertLess(sweep[0]["waste"], sweep[-1]["waste"])
        self.assertGreater(sweep[0]["complex_percent"], sweep[-1]["complex_percent"])

    def test_each_family_gets_its_own_optimum(self):
        rows = self.tradeoff(PINWHEEL)["families"]
        self.assertEqual([(row["patterns"], row["exact"], row["sheets"], row["status"]) for row in rows],
                         [("one-group", True, 24, "optimal"), ("one-group", False, 16, "optimal"),
                          ("two-stage", True, 17, "optimal"), ("two-stage", False, 16, "optimal"),
                          ("three-stage", False, 16, "optimal"), ("guillotine", False, 16, "optimal"),
                          ("free", False, 12, "optimal")])

    def test_a_high_charge_drives_complex_patterns_out(self):
        # Twelve pinwheels do the work of sixteen one-group sheets, so each is worth 6.67 more.
        sweep = self.tradeoff(PINWHEEL, "--charges", "7,6,6")["sweep"]
        self.assertEqual([(row["complex_pattern_cost"], row["complex_sheets"], row["cost"]) for row in sweep],
                         [(6, 12, 312), (7, 0, 320)])

    def test_a_family_with_no_plan_is_a_row_and_not_an_error(self):
        job = dict(PINWHEEL, stock=[dict(PINWHEEL["stock"][0], available=12)])
        rows = self.tradeoff(job)["families"]
        self.assertEqual([row["status"] for row in rows], 6 * ["impossible"] + ["optimal"])
        self.assertIn("no plan exists", self.cutbridge("tradeoff", "job.json", *QUICK).stdout)

        job["stock"][0]["available"] = 11
        done = self.cutbridge("tradeoff", self.write("job.json", job), *QUICK, status=3)
        self.assertIn("no plan exists", done.stderr)

    def test_out_saves_the_tables_and_the_chart(self):
        job = self.write("job.json", PINWHEEL)
        done = self.cutbridge("tradeoff", job, "--charges", "0,11", "--out", "a/b", *QUICK)
        saved = self.folder / "a" / "b"
        self.assertEqual((saved / "tradeoff.txt").read_text(encoding="utf-8"), done.stdout)
        self.assertEqual(len(json.loads((saved / "tradeoff.json").read_bytes())["sweep"]), 2)
        chart = ElementTree.parse(saved / "tradeoff.svg").getroot()
        self.assertIn(PINWHEEL["name"], chart.find("{*}title").text)
        cheap, simple = [(float(dot.get("cx")), float(dot.get("cy"))) for dot in chart.findall("{*}circle")]
        self.assertGreater(cheap[0], simple[0])
        self.assertGreater(cheap[1], simple[1])

    def test_bad_input_is_named(self):
        job = self.write("job.json", PINWHEEL)
        for charge in ("x", "nan", "1,-2", "1e99"):
            self.assertIn("--charges", self.cutbridge("tradeoff", job, "--charges", charge, status=2).stderr)
        self.assertIn("--out", self.cutbridge("tradeoff", job, "--out", "job.json", status=2).stderr)
        self.assertIn("sheet", self.cutbridge("tradeoff", EXAMPLES / "window-bars.toml", status=2).stderr)
        unpriced = self.write("free.json", dict(PINWHEEL, stock=[dict(PINWHEEL["stock"][0], cost=0)]))
        self.assertIn("--charges", self.cutbridge("tradeoff", unpriced, status=2).stderr)
