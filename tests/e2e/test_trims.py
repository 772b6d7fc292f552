"""Trim by edge and by stock."""

import json

from program import ProgramTest

LIMITS = ("--work-limit", 0.02, "--time-limit", 200)


class Trims(ProgramTest):
    def test_kept_offcuts_are_not_trimmed_again(self):
        saw = {"kerf": 4, "trim": 10, "min_offcut": {"length": 500, "width": 300}}
        first = {"saw": saw, "stock": [{"length": 1740, "width": 920, "cost": 92}],
                 "parts": [{"length": 1000, "width": 900, "quantity": 2}]}
        self.solve(first, "--out", "first", *LIMITS)
        [offcut] = json.loads((self.folder / "first" / "offcuts.json").read_text())["stock"]
        self.assertEqual([offcut[key] for key in ("length", "width", "available", "trim")], [716, 900, 2, 0])
        doors = {**first, "parts": [{"length": 716, "width": 890, "quantity": 4, "rotate": False}]}
        self.assertEqual(self.solve(doors, *LIMITS)["objective"], 184)
        self.assertEqual(self.solve(doors, "--stock-file", "first/offcuts.json", *LIMITS)["objective"], 92)

    def test_only_the_named_edges_are_cut(self):
        job = self.write("job.json", {"stock": [{"length": 110, "width": 52.5}],
                                      "parts": [{"length": 50, "width": 50, "quantity": 2}]})
        flags = ("--trim", "left=10,bottom=2.5", *LIMITS)
        [pattern] = self.solve(job, *flags)["patterns"]
        self.assertEqual([(piece["x"], piece["y"]) for piece in pattern["pieces"]], [(10, 0), (60, 0)])
        self.assertEqual([cut["at"] for cut in pattern["cuts"] if cut["stage"] == 0], [50, 10])
        self.assertIn("trim left 10, bottom 2.5, to 100 × 50", self.cutbridge("solve", job, *flags).stdout)
        self.assertIn("edges are trimmed", self.cutbridge("solve", job, "--trim", "top=3", status=3).stderr)
