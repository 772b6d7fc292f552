"""The values of an edited model's variables, and the duals of its rows."""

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
