"""What an edited model says of its plan: variables, duals, and the statements after `solve;`."""

import json

from program import ProgramTest

LIMITS = ("--time-limit", 600, "--work-limit", 0.05)
PART = "it's, [a] Tür"
# A bar gives three pieces for 9. Ten bars are at hand, and a piece costs 5 to buy.
JOB = {"stock": [{"id": "bar", "length": 9, "cost": 9}], "parts": [{"id": PART, "length": 3, "quantity": 40}]}
MAKE_OR_BUY = """
param price default 5;
param bars default 10;
var buy{PARTS} >= 0;
s.t. demand{i in PARTS}: made[i] + buy[i] >= quantity[i];
s.t. saw_time: used['bar'] <= bars;
s.t. loose: sum{i in PARTS} buy[i] <= 1000;
minimize spend: 9 * used['bar'] + sum{i in PARTS} price * buy[i];
"""


class Answer(ProgramTest):
    def test_variables_and_duals_are_in_the_plan(self):
        plan = self.solve(JOB, "--rules", self.write("buy.mod", MAKE_OR_BUY), "--out", "run", *LIMITS)
        self.assertEqual(plan["variables"]["buy"], [{"index": [PART], "value": 10}])
        self.assertEqual(plan["variables"]["cut"], [{"index": ["1"], "value": 10}])
        self.assertEqual(plan["duals"]["saw_time"], [{"index": [], "value": -6}])
        self.assertEqual(plan["duals"]["demand"], [{"index": [PART], "value": 5}])
        self.assertEqual(plan["duals"]["loose"], [])
        again = self.cutbridge("report", "run", "--json").stdout
        self.assertEqual(again, (self.folder / "run" / "plan.json").read_text())

    def test_a_dual_has_the_sense_of_the_objective(self):
        rules = MAKE_OR_BUY.replace("minimize spend: 9 * used['bar'] +", "maximize gain: -9 * used['bar'] -")
        plan = self.solve(JOB, "--rules", self.write("buy.mod", rules), *LIMITS)
        self.assertEqual(plan["duals"]["saw_time"], [{"index": [], "value": 6}])

    def test_the_built_in_model_adds_neither(self):
        self.assertFalse({"variables", "duals"} & set(self.solve(JOB, *LIMITS)))

    def test_the_order_lists_the_analysts_own_names(self):
        rules = self.write("buy.mod", MAKE_OR_BUY)
        order = self.cutbridge("solve", self.write("job.json", JOB), "--rules", rules, "--out", "run").stdout
        self.assertRegex(order, r"buy\[it's, \[a\] Tür\] +10\n")
        self.assertRegex(order, r"saw_time +-6\n")
        self.assertNotRegex(order, "loose|link_made")
        self.assertIn("saw_time", (self.folder / "run" / "order.html").read_text())


class AfterSolve(ProgramTest):
    def run_with(self, statements, *flags, status=0):
        self.write("buy.mod", MAKE_OR_BUY.replace("spend:", "spend: 1000 +") + statements)
        return self.cutbridge("solve", self.write("job.json", JOB), "--rules", "buy.mod", *LIMITS, *flags,
                              status=status)

    def test_they_see_the_final_plan_and_their_output_is_kept(self):
        done = self.run_with(r"""solve;
            param bought := sum{i in PARTS} buy[i];
            param unit;
            printf "%g %g %g %g %s\n", spend, bought * unit, saw_time.dual, saw_time.val,
                if bought > 5 then 'many' else 'few';
            display bought;
            table t{i in PARTS} OUT "CSV" "To " & "Buy.csv": i ~ part, buy[i] ~ pieces;
            printf "stale" > "list.txt";
            printf "first\n" > "list.txt";
            for{p in PATTERNS: cut[p] > 0} { check cut[p] = 10; printf "%d\n", p >> "list.txt"; }
            printf "last\n" > "/dev/stdout";
            data; param unit := 2; end;""", "--out", "run")
        printed = "1140 20 -6 10 many\nDisplay statement at buy.mod:14\nbought = 10\nlast\n"
        self.assertTrue(done.stdout.endswith(printed), done.stdout[-200:])
        self.assertEqual((self.folder / "run/output.txt").read_text(), printed)
        for written, kept, text in [("To Buy.csv", "to_buy.csv", f'part,pieces\n"{PART}",10\n'),
                                    ("list.txt", "list.txt", "first\n1\n")]:
            self.assertEqual((self.folder / written).read_text(), text)
            self.assertEqual((self.folder / "run/output" / kept).read_text(), text)
            (self.folder / written).unlink()
        self.cutbridge("verify", "run")
        self.cutbridge("report", "run", "--out", "copy")
        self.assertFalse((self.folder / "list.txt").exists())

    def test_each_runs_once_even_before_solve(self):
        done = self.run_with('printf "a" >> "log"; printf "said"; solve; printf "b" >> "log";', "--json")
        self.assertEqual((self.folder / "log").read_text(), "ab")
        self.assertEqual((json.loads(done.stdout)["objective"], done.stderr), (1140, "said\n"))

    def test_a_check_beside_a_printf_still_judges(self):
        done = self.run_with('for{i in PARTS} { printf "x"; check quantity[i] < 3; }', status=2)
        self.assertIn("buy.mod:9: check", done.stderr)

    def test_a_mistake_in_them_is_found_before_the_search(self):
        done = self.run_with("solve;\ndisplay bougth;", status=2)
        self.assertIn("buy.mod:10: bougth not defined", done.stderr)

    def test_a_failure_in_them_loses_no_plan(self):
        for statement, words in [("check used['bar'] < 3;", "buy.mod:10: check failed"),
                                 ("printf 'x' > 'nowhere/x.txt';", "cannot write nowhere/x.txt")]:
            done = self.run_with("solve;\n" + statement, "--json", "--out", "run", status=1)
            self.assertIn(words, done.stderr)
            self.assertEqual(json.loads(done.stdout)["objective"], 1140)
            self.cutbridge("verify", "run")
