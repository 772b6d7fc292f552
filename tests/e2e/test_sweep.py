"""`sweep`: one job for several values of a parameter."""

import csv
import json
from xml.etree import ElementTree

from program import ProgramTest

LIMITS = ("--time-limit", 600, "--work-limit", 0.02)
# A piece costs 3 to make.
JOB = {"name": "<a & b>", "stock": [{"id": "bar", "length": 9, "cost": 9}],
       "parts": [{"id": "A", "length": 3, "quantity": 30}]}
RULES = """
param price >= 0, default 5; param most default 30; param label symbolic default 'none';
var buy >= 0, <= most;
s.t. demand{i in PARTS}: made[i] + buy >= quantity[i];
minimize spend: 9 * used['bar'] + price * buy;
solve; printf "%s %d", label, buy > "bought.txt";
"""


class Sweeps(ProgramTest):
    def sweep(self, *flags, status=0):
        return self.cutbridge("sweep", self.write("job.json", JOB), "--rules", self.write("my.mod", RULES),
                              *flags, *LIMITS, status=status)

    def points(self, *flags):
        return json.loads(self.sweep("--json", *flags).stdout)["points"]

    def test_each_value_has_its_row_and_its_run_folder(self):
        text = self.sweep("--set", "price=1,2.5,4", "--set", "most=12", "--out", "study").stdout
        self.assertRegex(text, r"\n +2.5 +optimal +84 +84 +6 +1 +12\n")
        study = self.folder / "study"
        self.assertEqual((study / "sweep.txt").read_text(), text)
        rows = list(csv.DictReader((study / "sweep.csv").read_text("utf-8-sig").splitlines()))
        self.assertEqual([(row["price"], row["objective"], row["sum of buy"]) for row in rows],
                         [("1", "66", "12"), ("2.5", "84", "12"), ("4", "90", "0")])
        chart = ElementTree.parse(study / "sweep.svg")
        self.assertEqual(len(chart.findall("{*}circle")), 3)
        self.assertIn(JOB["name"], chart.find("{*}title").text)
        for point in json.loads((study / "sweep.json").read_text())["points"]:
            self.cutbridge("verify", study / point["folder"])
            self.assertEqual(self.solve(study / point["folder"])["objective"], point["objective"])
        self.assertEqual((study / "price=1/output/bought.txt").read_text(), "none 12")
        self.assertTrue((study / "price=2.5/given-patterns.json").exists())

    def test_ranges(self):
        for written, values in [("1:3", [1, 2, 3]), ("0..0.3:0.1", [0, 0.1, 0.2, 0.3]),
                                ("9:4:2,20", [9, 7, 5, 20]), ("7", [7])]:
            self.assertEqual([point["value"] for point in self.points("--set", f"price={written}")], values)

    def test_a_value_with_no_plan_is_a_row_like_any_other(self):
        points = self.points("--set", "available[bar]=5,10", "--set", "most=0")
        self.assertEqual([(point["status"], point["objective"]) for point in points],
                         [("infeasible", None), ("optimal", 90)])
        self.sweep("--set", "available[bar]=1,2", "--set", "most=0", status=3)
        done = self.sweep("--set", "price=-1,1", status=2)
        self.assertRegex(done.stdout, r"-1 +error\n +1 +optimal")
        self.assertRegex(done.stderr, "price=-1: .*my.mod:5: price = -1 not >= 0")

    def test_text_values_stay_text(self):
        self.sweep("--set", "label==1+1,../<b>", "--out", "study")
        self.assertIn('\n"\'=1+1",', (self.folder / "study/sweep.csv").read_text())
        self.assertIn("../<b>", ElementTree.parse(self.folder / "study/sweep.svg").getroot().itertext())
        self.assertEqual((self.folder / "study/label=..__b_/output/bought.txt").read_text(), "../<b> 0")

    def test_mistakes_cost_no_search(self):
        for flags, words in [
                ((), "say what to sweep"), (("--set", "price=1,2", "--set", "most=1,2"), "only one"),
                (("--set", "price=1,x"), "not a number"), (("--set", "price=1:9:0"), "step"),
                (("--set", "price=0:5:100"), "FROM:TO:STEP"), (("--set", "price=0:1e9"), "200 values"),
                (("--set", "prize=1,2"), '"price"'), (("--set", "price=1", "--format", "pdf"), "svg")]:
            done = self.sweep(*flags, status=2)
            self.assertIn(words, done.stderr)
            self.assertEqual(done.stdout, "")
