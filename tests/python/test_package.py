"""The installed Python package."""

import contextlib
import importlib.resources
import os
import signal
import tempfile
import threading
import unittest
from pathlib import Path
from xml.etree import ElementTree

import pandas

import cutbridge

EXAMPLES = Path(__file__).resolve().parents[2] / "docs" / "examples"
BRIEF = {"work_limit": 0.02}
STOCK = [{"id": "<bar>", "length": 9, "cost": 9, "available": 10}]
JOB = {"stock": STOCK, "parts": [{"id": "it's", "length": 3, "quantity": 20},
                                 {"id": "12", "length": 3, "quantity": 20}]}
BUY = """
var buy{PARTS} >= 0;
s.t. demand{i in PARTS}: made[i] + buy[i] >= quantity[i];
s.t. saw: sum{s in STOCK} used[s] <= 10;
minimize spend: 9 * used['<bar>'] + sum{i in PARTS} price[i] * buy[i];
"""
PRICED = "param price{PARTS} >= 0, default 5;" + BUY


class Package(unittest.TestCase):
    def setUp(self):
        self.enterContext(contextlib.chdir(self.enterContext(tempfile.TemporaryDirectory())))

    def test_it_is_typed(self):
        self.assertLessEqual({"py.typed", "_native.pyi"},
                             {file.name for file in importlib.resources.files("cutbridge").iterdir()})

    def test_a_path_gives_a_plan_with_records_and_drawings(self):
        plan = cutbridge.solve(EXAMPLES / "drawer-strips.toml", time_limit=600)
        self.assertEqual((plan.objective, plan.bound, plan.status), (732, 732, "optimal"))
        patterns, pieces = pandas.DataFrame(plan.patterns), pandas.DataFrame(plan.pieces)
        self.assertEqual(patterns["count"].sum(), plan.figures["bars"]["count"])
        self.assertEqual(len(pieces), sum(sum(each.values()) for each in patterns["pieces"]))
        self.assertEqual(len(ElementTree.fromstring(f"<p>{plan._repr_html_()}</p>").findall("div/{*}svg")),
                         len(patterns))
        self.assertIn("Cutting order", str(plan))
        self.assertEqual(plan.variables, [])

    def test_data_frames_with_gaps_numeric_ids_and_data_columns(self):
        parts = pandas.DataFrame({"id": [7, 12], "length": [3.0, 3.0], "quantity": [20, 20],
                                  "max_quantity": [None, 30], "data.price": [4.5, 6]}).set_index("id")
        for job, frames in (({"parts": parts, "stock": STOCK}, {}),
                            (None, {"parts": parts.convert_dtypes(), "stock": pandas.DataFrame(STOCK)})):
            plan = cutbridge.solve(job, **frames, rules=BUY, **BRIEF)
            self.assertEqual((plan.objective, plan.value("buy", 7), plan.value("buy", "12")), (135, 10, 0))
        self.assertIn({"name": "buy", "index": "7", "value": 10}, plan.variables)
        self.assertEqual(pandas.DataFrame(plan.duals).query("name == 'demand'")["value"].tolist(), [4.5, 4.5])
        self.assertNotIn("<bar>", plan._repr_html_())
        self.assertRaises(KeyError, plan.value, "bye")
        self.assertRaises(KeyError, plan.value, "buy")

    def test_settings_data_and_a_start(self):
        for given, objective in (({"set": {"price": 4}}, 130), ({"set": {"price": {"it's": 3.5}}}, 125),
                                 ({"set": {"price": pandas.Series({"12": 6, "it's": 7})}}, 150),
                                 ({"data": "param price := '12' 4.5;"}, 135)):
            plan = cutbridge.solve(JOB, rules=PRICED, **given, **BRIEF)
            self.assertEqual(plan.objective, objective)
        with self.assertWarnsRegex(UserWarning, "refuses the given plan"):
            cutbridge.solve(JOB, rules=[PRICED, "s.t. none: used['<bar>'] = 0;"], start=plan, **BRIEF)

    def test_a_saved_folder_holds_a_data_frame_as_its_table(self):
        rules = 'param price{PARTS}; table t IN "CSV" "prices.csv": [part], price;' + BUY
        prices = pandas.DataFrame({"part": ["it's", "12"], "price": [4, 7]})
        plan = cutbridge.solve(JOB, rules=rules + "solve; display spend;", tables={"prices.csv": prices},
                               **BRIEF)
        self.assertIn("spend.val = 130", plan.printed)
        plan.save("run")
        cutbridge.verify("run")
        self.assertEqual(Path("run/output.txt").read_text(), plan.printed)
        cutbridge.solve("run", tables={"tables/prices.csv": prices.assign(price=6)}).save("next")
        self.assertIn("objective: 130 -> 150", cutbridge.diff("run", "next"))
        table = Path("run/tables/prices.csv")
        table.write_text(table.read_text().replace("7", "8"))
        self.assertRaisesRegex(cutbridge.CheckFailed, "prices.csv has changed", cutbridge.verify, "run")
        self.assertRaises(cutbridge.BadInput, plan.save, "run")

    def test_a_sweep(self):
        sweep = cutbridge.sweep(JOB, "price", pandas.Series([2, -1, 4.5]), rules=PRICED, **BRIEF)
        self.assertEqual([row["objective"] for row in sweep.rows], [80, None, 135])
        self.assertIsInstance(sweep.errors[1], cutbridge.BadInput)
        self.assertEqual(len(ElementTree.fromstring(sweep.chart()).findall("{*}circle")), 2)
        last = sweep.plans[2]
        del sweep
        last.save("last")
        self.assertEqual(cutbridge.solve("last").objective, 135)

    def test_faults_are_exceptions(self):
        for kind, words, job, given in (
                (cutbridge.NoPlan, "stock runs out", JOB, {}),
                (cutbridge.BadInput, "rules:2: usd not defined", JOB, {"rules": "\ns.t. x: usd <= 1;"}),
                (cutbridge.BadInput, "cannot read no.mod", JOB, {"rules": "no.mod"}),
                (cutbridge.BadInput, "no.toml", "no.toml", {}),
                (cutbridge.BadInput, "length", {"stock": STOCK, "parts": [{"id": "a", "quantity": 1}]}, {}),
                (cutbridge.BadInput, "patterns, cuts", JOB, {"prefer": "few"}),
                (cutbridge.BadInput, "time_limit", JOB, {"time_limit": -1}),
                (cutbridge.BadInput, "row 1 has no value for a", JOB, {"tables": {"t": [{"a": None}]}}),
                (TypeError, "parts=", pandas.DataFrame(STOCK), {})):
            with self.subTest(words), self.assertRaisesRegex(kind, words):
                cutbridge.solve(job, **given)

    def test_a_statement_that_fails_on_the_plan_is_a_warning(self):
        with self.assertWarnsRegex(UserWarning, "check failed"):
            plan = cutbridge.solve(JOB, rules=PRICED + "solve; check spend < 0;", **BRIEF)
        self.assertEqual(plan.objective, 140)

    def solve_until(self, number, start):
        """Another thread sends the signal, which it can do only if the search has let go of the GIL."""
        def send():
            # The model's table is a pipe, which opens once the search has begun.
            Path("begun.csv").write_text("a\n1\n")
            os.kill(os.getpid(), number)

        os.mkfifo("begun.csv")
        self.addCleanup(os.remove, "begun.csv")
        threading.Thread(target=send, daemon=True).start()
        return cutbridge.solve(EXAMPLES / "furniture-plant.toml", start=start, time_limit=1e6,
                               rules='set S; table t IN "CSV" "begun.csv": S <- [a];')

    def test_ctrl_c_keeps_the_best_plan(self):
        start = cutbridge.solve(EXAMPLES / "furniture-plant.toml", work_limit=0.001)
        # A shell starts a background job with this signal ignored.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        plan = self.solve_until(signal.SIGINT, start)
        self.assertLessEqual(plan.objective, start.objective)
        self.assertEqual(plan.status, "feasible")

    def test_what_another_handler_raises_is_raised(self):
        self.addCleanup(signal.signal, signal.SIGUSR1, signal.signal(signal.SIGUSR1, lambda *_: 1 / 0))
        self.assertRaises(ZeroDivisionError, self.solve_until, signal.SIGUSR1, None)
