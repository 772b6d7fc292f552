"""Round trips through glpsol, CBC and lp_solve."""

import csv
import json
import subprocess

from program import EXAMPLES, PROGRAM, ROOT, ProgramTest

LIMITS = ("--time-limit", 120)
STRIPS = EXAMPLES / "drawer-strips.toml"
# Crouter (1996), second problem.
CROUTER = {"saw": {"kerf": 5}, "stock": [{"id": "bar", "length": 6000, "cost": 1}],
           "parts": [{"id": f"P{n}", "length": length, "quantity": quantity} for n, (length, quantity)
                     in enumerate([(938, 6), (1238, 10), (1278, 6), (1388, 6), (1638, 8)], 1)]}
SOLVERS = {
    "glpsol lp": "glpsol --lp m/model.lp -o sol",
    "glpsol lp raw": "glpsol --lp m/model.lp -w sol",
    "glpsol free mps": "glpsol --freemps m/model.mps -o sol",
    "glpsol fixed mps": "glpsol --mps m/model-fixed.mps -w sol",
    "glpsol mathprog": "glpsol -m m/model.mod -d m/data.dat -o sol",
    "glpsol mathprog raw": "glpsol -m m/model.mod -d m/data.dat -w sol",
    "cbc lp": "cbc m/model.lp solve solution sol",
    "cbc free mps": "cbc m/model.mps solve printingOptions all solution sol",
    "cbc fixed mps": "cbc m/model-fixed.mps solve solution sol",
    "lp_solve free mps": "lp_solve -fmps m/model.mps -S4 > sol",
    "lp_solve fixed mps": "lp_solve -mps m/model-fixed.mps > sol",
}


def bars(parts, **fields):
    return {"stock": [{"id": "bar", "length": 100, "cost": 1}],
            "parts": [{"id": name, "length": length, "quantity": count} for name, length, count in parts],
            **fields}


def made(plan, part):
    return sum(p["count"] for p in plan["patterns"] for piece in p["pieces"] if piece["part"] == part)


class OtherSolvers(ProgramTest):
    def export(self, job, *flags):
        path = self.write("job.json", job) if isinstance(job, dict) else job
        return self.cutbridge("export", path, "--out", "m", *LIMITS, *flags).stdout

    def shell(self, command):
        (self.folder / "sol").unlink(missing_ok=True)
        subprocess.run(command, shell=True, cwd=self.folder, capture_output=True, timeout=300)

    def round_trip(self, solver, *flags):
        self.shell(SOLVERS[solver])
        return json.loads(self.cutbridge("report", "m", "--solution", "sol", "--json", *flags).stdout)

    def assert_all_solvers_give(self, objective):
        for solver in SOLVERS:
            with self.subTest(solver):
                plan = self.round_trip(solver)
                self.assertAlmostEqual(plan["objective"], objective, places=6)
        return plan

    def refusal(self, status=1):
        return self.cutbridge("report", "m", "--solution", "sol", status=status).stderr

    def test_hogges_strips_come_back_from_every_solver(self):
        self.assertIn("is complete", self.export(STRIPS))
        plan = self.assert_all_solvers_give(732)
        self.assertEqual((plan["status"], plan["bound"]), ("optimal", 732))
        self.cutbridge("verify", "m")

    def test_any_id_maps_back_and_surplus_is_left_off(self):
        ids = ['"; end;', "Tür 左", "Tür 右", "a b", "a_b", "it's [1]"]
        self.export(bars([(name, 30 + 3 * n, n + 1) for n, name in enumerate(ids)]))
        best = self.solve(self.folder / "job.json", *LIMITS)["objective"]
        plan = self.assert_all_solvers_give(best)
        self.assertEqual([made(plan, name) for name in ids], [1, 2, 3, 4, 5, 6])
        with open(self.folder / "m/names.csv", encoding="utf-8", newline="") as table:
            rows = list(csv.reader(table))
        for column in (2, 3):
            self.assertEqual(len({row[column] for row in rows}), len(rows))

    def test_a_maximised_objective_with_a_constant_and_odd_bounds(self):
        rules = """var free; var low <= -2; var n integer >= -3;
            s.t. band: 1 <= free - low <= 4.5; s.t. cap: used['bar'] <= 5;
            maximize gain: 1000.25 - 2 * used['bar'] + free / 4 - n;"""
        self.export(bars([("A", 45, 7)]), "--rules", self.write("rules.mod", rules))
        plan = self.assert_all_solvers_give(1000.25 - 8 + 2.5 / 4 + 3)
        self.assertTrue(plan["maximize"])

    def test_arc_flow_solves_crouters_second_problem(self):
        self.assertIn("arc-flow model is complete", self.export(CROUTER, "--formulation", "arc-flow"))
        plan = self.round_trip("cbc free mps", "--out", "solved")
        self.assertEqual((plan["objective"], plan["status"]), (8, "optimal"))
        self.cutbridge("verify", "solved")
        self.cutbridge("verify", "m")

    def test_arc_flow_agrees_with_the_patterns_on_mixed_stock(self):
        job = {"saw": {"kerf": 1.5, "trim": 2},
               "stock": [{"id": "long", "length": 100, "cost": 10}, {"id": "stub", "length": 9, "cost": 0},
                         {"id": "cheap", "length": 71, "cost": 3, "available": 2},
                         {"id": "oak", "length": 60, "cost": 7, "material": "oak"}],
               "parts": [{"id": "A", "length": 32.75, "quantity": 7},
                         {"id": "B", "length": 21, "quantity": 4, "max_quantity": 6},
                         {"id": "C", "length": 28, "quantity": 3, "material": "oak"}]}
        for objective in ("cost", "waste"):
            self.export({**job, "objective": objective})
            best = self.round_trip("cbc lp")["objective"]
            self.export({**job, "objective": objective}, "--formulation", "arc-flow")
            self.assert_all_solvers_give(best)

    def test_arc_flow_refuses_an_edited_model(self):
        rules = self.write("rules.mod", "s.t. cap: used['bar'] <= 9;")
        done = self.cutbridge("export", self.write("job.json", CROUTER), "--out", "m", "--rules", rules,
                              "--formulation", "arc-flow", status=2)
        self.assertIn("--rules", done.stderr)
        self.assertFalse((self.folder / "m").exists())

    def test_sheets_come_back_and_generated_patterns_are_called_so(self):
        job = {"saw": {"kerf": 3}, "stock": [{"id": "S", "length": 1000, "width": 600, "cost": 5}],
               "parts": [{"id": "A", "length": 480, "width": 290, "quantity": 9},
                         {"id": "B", "length": 320, "width": 190, "quantity": 7}]}
        self.export(job)
        best = self.round_trip("cbc lp")["objective"]
        self.assertEqual(best, self.solve(job, *LIMITS, "--work-limit", 0.2)["objective"])
        said = self.export(EXAMPLES / "kitchen.toml", "--work-limit", 0.05)
        self.assertIn("has only the", said)

    def test_a_generated_model_offers_more_than_our_own_plan_needs(self):
        flags = ("--method", "columns", "--work-limit", 0.1)
        self.export(EXAMPLES / "furniture-plant.toml", *flags)
        self.cutbridge("solve", EXAMPLES / "furniture-plant.toml", "--out", "run", *flags)
        exported, solved = (json.loads((self.folder / name / "patterns.json").read_text())["patterns"]
                            for name in ("m", "run"))
        self.assertGreater(len(exported), 2 * len(solved))
        self.cutbridge("verify", "m")

    def test_a_list_keeps_a_limit_on_patterns(self):
        # The only maximal pattern holds both parts, and the rule forbids it.
        rules = "s.t. apart{p in PATTERNS: pieces['A',p] * pieces['B',p] > 0}: cut[p] = 0;"
        job = bars([("A", 30, 1), ("B", 40, 1)])
        for part in job["parts"]:
            part["max_per_sheet"] = 1
        self.assertIn("with 2 patterns", self.export(job, "--rules", self.write("rules.mod", rules)))
        self.assertEqual(self.round_trip("cbc lp")["objective"], 2)

    def test_no_surplus_is_left_off_where_runs_have_a_cost(self):
        self.export(bars([("A", 30, 7)]), "--rules", ROOT / "models" / "setup-cost.mod", "--work-limit", 0.02)
        plan = self.round_trip("cbc lp")
        self.assertEqual(plan["objective"], 7 + 20)
        self.assertEqual(len(plan["notes"]), 1)

    def test_a_solve_folder_takes_a_solution_too(self):
        self.cutbridge("solve", STRIPS, "--out", "m", *LIMITS)
        self.assertEqual(self.round_trip("cbc lp")["objective"], 732)

    def test_a_solvers_word_is_no_proof(self):
        self.export(bars([("A", 50, 4), ("B", 50, 4)]), "--formulation", "arc-flow")
        self.write("sol", "solution status: optimal solution found\nobjective value: 8\n"
                   "piece_A_0 4\npiece_B_0 4\nwaste_1_50 8\nmade_A 4\nmade_B 4\nused_bar 8\n")
        plan = json.loads(self.cutbridge("report", "m", "--solution", "sol", "--json").stdout)
        self.assertEqual((plan["objective"], plan["bound"], plan["status"]), (8, 4, "feasible"))

    def test_counts_alone_will_do_from_standard_input(self):
        self.export(bars([("A", 30, 7)]))
        plan = json.loads(self.cutbridge("report", "m", "--solution", "-", "--json", input="cut[1] 3").stdout)
        self.assertEqual((plan["objective"], made(plan, "A")), (3, 7))
        self.write("sol", "cut[1] 2\n")
        self.assertIn("infeasible", self.refusal())

    def test_six_digits_serve_while_the_counts_fit_them(self):
        self.export(bars([("A", 10, 1234564), ("B", 25, 2000003)]))
        best = self.round_trip("cbc lp")["objective"]
        self.assertEqual(made(self.round_trip("glpsol lp"), "A"), 1234564)
        self.assertEqual(self.round_trip("glpsol lp")["objective"], best)
        self.export(bars([("A", 60, 1234564)]))
        self.shell(SOLVERS["glpsol lp"])
        self.assertIn("only 6 digits", self.refusal())
        self.assertEqual(self.round_trip("glpsol lp raw")["objective"], 1234564)

    def test_bad_solutions_are_refused_with_the_reason(self):
        self.export(STRIPS)
        self.shell("glpsol --lp m/model.lp --nomip -o sol")
        self.assertIn("fractional", self.refusal())
        for solver in ("glpsol lp", "glpsol lp raw", "cbc lp", "lp_solve fixed mps"):
            self.shell(SOLVERS[solver])
            whole = (self.folder / "sol").read_text()
            self.write("sol", whole[:len(whole) // 2])
            with self.subTest(solver):
                done = subprocess.run([PROGRAM, "report", "m", "--solution", "sol"], cwd=self.folder,
                                      capture_output=True, text=True)
                self.assertIn(done.returncode, (1, 2))
                self.assertIn("cut off", done.stderr)
        self.shell(SOLVERS["cbc lp"])
        self.export(CROUTER)
        self.assertIn("another model", self.refusal())

    def test_an_infeasible_model_is_exported_and_its_verdict_refused(self):
        job = bars([("A", 60, 3)])
        job["stock"][0]["available"] = 2
        self.export(job)
        for solver in ("glpsol lp", "glpsol lp raw", "cbc lp", "lp_solve free mps"):
            self.shell(SOLVERS[solver])
            self.assertIn("holds no solution", self.refusal())

    def test_a_model_edited_after_the_export_judges_and_forfeits_the_bound(self):
        self.export(bars([("A", 30, 7)]))
        model = self.folder / "m/model.mod"
        model.write_text(model.read_text().replace("\nend;", "\ns.t. busy: used['bar'] >= 5;\nend;"))
        self.shell(SOLVERS["cbc lp"])
        self.assertIn("busy", self.refusal())
        self.assertIsNone(self.round_trip("glpsol mathprog")["bound"])
