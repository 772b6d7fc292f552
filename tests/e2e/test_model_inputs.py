"""What reaches a model from outside: --set, --data, several --rules, `data` fields and tables."""

import json
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from program import ROOT, ProgramTest

LIMITS = ("--time-limit", 600, "--work-limit", 0.02)
# Ten bars of three pieces each, at 3 a piece; the other ten pieces are bought.
JOB = {"stock": [{"id": "bar", "length": 9, "cost": 9, "available": 10}],
       "parts": [{"id": "Tür", "length": 3, "quantity": 20, "data": {"kind": "it's oak"}},
                 {"id": "12", "length": 3, "quantity": 20}]}
BUY = """
var buy{PARTS} >= 0;
s.t. demand{i in PARTS}: made[i] + buy[i] >= quantity[i];
minimize spend: cost['bar'] * used['bar'] + sum{i in PARTS} price[i] * buy[i];
"""
TABLE = 'param price{PARTS};\ntable prices IN "CSV" "Prices.csv": [part], price;' + BUY
PRICES = 'part,price\nTür,5\n"12",7\n'
GLPK_EXAMPLES = Path("/usr/share/doc/glpk-utils/examples")


class ModelTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("job.json", JOB)

    def objective(self, rules, *flags):
        return self.solve(JOB, "--rules", self.write("my.mod", rules), *flags, *LIMITS)["objective"]

    def complaint(self, rules, *flags):
        self.write("my.mod", rules)
        return self.cutbridge("solve", "job.json", "--rules", "my.mod", *flags, *LIMITS, status=2).stderr

    def manifest(self, folder):
        return json.loads((self.folder / folder / "manifest.json").read_text())

    def glpsol_objective(self, folder):
        subprocess.run(["glpsol", "-m", "model.mod", "-d", "data.dat", "-o", "../glpsol.txt"],
                       cwd=self.folder / folder, check=True, capture_output=True, timeout=300)
        report = (self.folder / "glpsol.txt").read_text(errors="replace")
        return float(re.search(r"Objective: +\S+ = (\S+)", report)[1])


class Settings(ModelTest):
    def test_a_value_takes_the_place_of_any_other(self):
        for declaration in ("param price{PARTS};", "param price{PARTS} default 5, >= 0;",
                            "param price 'each' {i in PARTS}:=if quantity[i] > 1 then 5 else 6 >= 0;",
                            "param price{PARTS}; data; param price := 'Tür' 5 '12' 7; end;"):
            with self.subTest(declaration):
                self.assertEqual(self.objective(declaration + BUY, "--set", "price=4"), 130)

    def test_one_member_is_set_and_the_others_stay(self):
        for declaration in ("param price{PARTS} := 5;", "param price{PARTS} default 5;",
                            "param price{PARTS}; data; param price default 5 := \"12\" -7; end;"):
            with self.subTest(declaration):
                self.assertEqual(self.objective(declaration + BUY, "--set", "price[12]=4"), 130)
                self.assertEqual(self.objective(declaration + BUY, "--set", "price['12'] = 6"), 140)

    def test_the_jobs_own_numbers_can_be_set(self):
        plan = self.solve(JOB, "--set", "available=inf", "--set", "quantity[Tür]=10", *LIMITS)
        self.assertEqual(plan["objective"], 90)

    def test_the_run_folder_holds_the_values_and_takes_new_ones(self):
        self.write("prices.dat", "# no heading\nparam price := 'Tür' 5 '12' 7;")
        self.assertEqual(self.objective("param price{PARTS} := 9;" + BUY, "--data", "prices.dat",
                                        "--set", "cost[bar]=6", "--out", "run"), 110)
        self.assertEqual(self.manifest("run")["set"], ["cost[bar]=6"])
        self.assertIn("data", [entry["role"] for entry in self.manifest("run")["inputs"]])
        (self.folder / "prices.dat").unlink()
        self.cutbridge("verify", "run")
        self.assertEqual(self.glpsol_objective("run"), 110)
        self.assertEqual(self.solve("run")["objective"], 110)
        self.assertEqual(self.solve("run", "--set", "price[Tür]=4", "--out", "next")["objective"], 100)
        self.assertRegex(self.cutbridge("diff", "run", "next").stdout, r"\+ .*'Tür' 4")
        self.write("other.dat", "data; param price := 'Tür' 8 '12' 8; end;")
        self.assertEqual(self.solve("next", "--data", "other.dat")["objective"], 140)

    def test_the_worked_models_take_settings_and_may_be_joined(self):
        job = {"stock": [{"id": "bar", "length": 9, "cost": 9}], "parts": JOB["parts"][:1]}
        flags = [word for name in ("opening-charge", "sheet-budget")
                 for word in ("--rules", ROOT / "models" / f"{name}.mod")] + [*LIMITS]
        self.assertEqual(self.solve(job, *flags, "--set", "opening_charge=37")["objective"], 100)
        done = self.cutbridge("solve", "job.json", *flags, "--set", "most_sheets=6", status=3)
        self.assertIn("saw_capacity", done.stderr)

    def test_mistakes_say_what_to_do(self):
        self.write("model.dat", "\nvar x;")
        self.write("wrong.dat", "\nparam prize := 1;")
        rules = "param price{PARTS} >= 0, default 5; param n; set S;" + BUY
        for flag, value, words in [
                ("--set", "prise=4", 'did you mean "price"'), ("--set", "price", "NAME=VALUE"),
                ("--set", "price[a=1", "NAME=VALUE"), ("--set", "price=4,5", "not a number"),
                ("--set", "price=1; var x", "not a number"), ("--set", "n[a]=1", "no subscripts"),
                ("--set", "price[door]=1", "price[door] out of domain"), ("--set", "price=-1", "not >= 0"),
                ("--set", "S=1", "--data"), ("--set", "buy=1", "not a parameter"),
                ("--data", "model.dat", "model.dat:2: "), ("--data", "wrong.dat", "wrong.dat:2: prize"),
                ("--data", "no.dat", "no.dat")]:
            with self.subTest(value):
                self.assertIn(words, self.complaint(rules, flag, value))

    def test_a_broken_declaration_is_blamed_and_not_edited(self):
        self.assertIn("my.mod:1: a bracket", self.complaint("param price{PARTS := 5;", "--set", "price=1"))

    def test_text_reaches_the_model_as_text(self):
        rules = ("param dear symbolic default 'none';\n"
                 "param price{i in PARTS} := if kind[i] = dear then 9 else if kind[i] = '' then 6 else 4;")
        self.assertEqual(self.objective(rules + BUY), 130)
        self.assertEqual(self.objective(rules + BUY, "--set", "dear=it's oak", "--out", "run"), 150)
        self.assertEqual(self.solve("run")["objective"], 150)


class Tables(ModelTest):
    def solved(self, folder="run"):
        self.write("Prices.csv", PRICES)
        self.assertEqual(self.objective(TABLE, "--out", folder), 140)

    def test_the_folder_needs_nothing_outside_it(self):
        self.solved()
        self.assertEqual((self.folder / "run/tables/prices.csv").read_text(), PRICES)
        self.assertIn("Prices.csv", [entry["path"] for entry in self.manifest("run")["inputs"]])
        (self.folder / "Prices.csv").unlink()
        (self.folder / "tables").mkdir()
        self.write("tables/prices.csv", PRICES.replace("5", "1"))
        self.cutbridge("verify", "run")
        self.cutbridge("report", "run", "--out", "copy")
        self.cutbridge("verify", "copy")
        self.assertEqual(self.solve("run", "--out", "again")["objective"], 140)
        self.assertIn("Tables: the same", self.cutbridge("diff", "run", "again").stdout)
        self.assertEqual(self.glpsol_objective("run"), 140)

    def test_one_changed_byte_fails_verification(self):
        self.solved()
        self.write("run/tables/prices.csv", PRICES.replace("7", "8"))
        self.assertIn("tables/prices.csv has changed", self.cutbridge("verify", "run", status=1).stderr)
        (self.folder / "run/tables/prices.csv").unlink()
        self.assertIn("tables/prices.csv is missing", self.cutbridge("verify", "run", status=1).stderr)

    def test_diff_shows_the_changed_row_and_what_it_did(self):
        self.solved()
        self.write("Prices.csv", PRICES.replace("7", "4"))
        self.objective(TABLE, "--out", "next")
        said = self.cutbridge("diff", "run", "next").stdout
        self.assertRegex(said, r'tables/prices.csv: changed\n +- +3  "12",7\n +\+ +3  "12",4\n')
        self.assertIn("buy[12]: 0 -> 10", said)

    def test_a_computed_path_is_found_beside_the_model(self):
        (self.folder / "study").mkdir()
        self.write("study/may.csv", b"\xef\xbb\xbf" + (PRICES + "\n").replace("\n", "\r\n").encode())
        self.write("study/june.csv", PRICES.replace("5", "6").rstrip().encode("cp1252"))
        self.write("study/my.mod", "param month symbolic := 'may';" + TABLE.replace('"Prices', 'month & "'))
        flags = ("--rules", "study/my.mod", *LIMITS)
        self.assertEqual(self.solve(JOB, *flags)["objective"], 140)
        self.assertEqual(self.solve(JOB, *flags, "--set", "month=june", "--out", "run")["objective"], 150)
        shutil.rmtree(self.folder / "study")
        self.cutbridge("verify", "run")

    def test_a_table_that_the_model_writes_and_reads_back_is_no_input(self):
        rules = 'table out{i in PARTS} OUT "CSV" "Prices.csv": i ~ part, 4 ~ price;' + TABLE
        self.assertEqual(self.objective(rules, "--out", "run"), 130)
        self.assertFalse((self.folder / "run/tables").exists())
        (self.folder / "Prices.csv").unlink()
        self.cutbridge("verify", "run")
        self.assertFalse((self.folder / "Prices.csv").exists())

    def test_errors_name_the_file(self):
        self.assertIn("my.mod:2: the table's file Prices.csv does not exist", self.complaint(TABLE))
        for text, words in [(PRICES.replace("5", ""), "Prices.csv:2: empty field"),
                            (PRICES.replace('"', ""), "price[12] out of domain, in Prices.csv"),
                            (PRICES.replace("5", "five"), "numeric data, in Prices.csv"),
                            (PRICES.replace(",", ";").replace('"', ""), "commas")]:
            self.write("Prices.csv", text)
            self.assertIn(words, self.complaint(TABLE))
        self.assertIn("read from the table", self.complaint(TABLE, "--set", "price=1"))

    def test_a_strangers_model_reads_no_table_but_the_kept_ones(self):
        self.solved()
        model = self.folder / "run/model.mod"
        kept = model.read_text()
        for path in ('"Prices.csv"', '"tables/prices.csv" & ""', '"tables/../../Prices.csv"'):
            model.write_text(kept.replace('"tables/prices.csv"', path))
            self.assertIn("only a trusted model", self.cutbridge("verify", "run", status=1).stderr)


class ValidMathProg(ModelTest):
    def test_a_name_may_be_one_of_our_indexes_or_a_keyword(self):
        rules = ("param price{PARTS} := 5;" + BUY + "param p := 1; set s := 1..2; var i >= p;"
                 "param table := 2; drop{k in s}: i <= k * table; check table = 2;")
        self.assertEqual(self.objective(rules, "--out", "run"), 140)
        self.cutbridge("verify", "run")

    def test_a_second_objective_is_only_evaluated(self):
        self.write("my.mod", "param price{PARTS} := 5;" + BUY
                   + "maximize bars: used['bar']; solve; display bars;")
        done = self.cutbridge("solve", "job.json", "--rules", "my.mod", "--json", *LIMITS)
        self.assertEqual(json.loads(done.stdout)["objective"], 140)
        self.assertRegex(done.stderr, r"(?s)my.mod:5: bars is a second objective.*bars.val = 10")
        self.write("new.mod", "maximize gain: -used['bar'] - 1;")
        self.write("my.mod", "minimize one: used['bar']; maximize two: used['bar']; drop demand;")
        plan = self.solve(JOB, "--rules", "my.mod", "--rules", "new.mod", *LIMITS)
        self.assertEqual(plan["objective"], -1)

    @unittest.skipUnless(any(GLPK_EXAMPLES.glob("*.mod")), "needs GLPK's example models")
    def test_glpks_examples_are_taken_as_rules(self):
        for name in ("assign bpp cal cf12a color diet food graph sorting spp train transp csv/transp_csv "
                     "dbf/ForestMgt_Model_I_GIS_dbf").split():
            with self.subTest(name):
                example = GLPK_EXAMPLES / f"{name}.mod"
                if "/" in name:
                    shutil.copytree(example.parent, self.folder, dirs_exist_ok=True)
                # A name can be declared only once.
                ours = r"(?<!~)(?<!~ )\b(cost|total|used|demand)\b(?!['\"])"
                self.write("my.mod", re.sub(ours, r"\1_", example.read_text()))
                self.write("job.json", JOB | {"stock": [{"id": "bar", "length": 9, "cost": 9}]})
                self.cutbridge("export", "job.json", "--rules", "my.mod", "--out", "m", *LIMITS)
                self.cutbridge("verify", "m")
