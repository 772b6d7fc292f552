"""The job's JSON Schema agrees with the program."""

import json
import re
import tomllib

import jsonschema

from program import EXAMPLES, ROOT, ProgramTest

SCHEMA = json.loads((ROOT / "schemas" / "job.schema.json").read_text(encoding="utf-8"))
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)


def small_job():
    return {"saw": {}, "stock": [{"length": 9}], "parts": [{"id": "a", "length": 2, "quantity": 1}],
            "products": [{"id": "b", "quantity": 1, "parts": {"a": 1}}], "periods": [{}]}


class JobSchema(ProgramTest):
    def test_every_example_is_valid(self):
        VALIDATOR.check_schema(SCHEMA)
        examples = list(EXAMPLES.glob("*.toml"))
        self.assertGreaterEqual(len(examples), 6)
        for path in examples:
            with self.subTest(path.name):
                job = tomllib.loads(path.read_text(encoding="utf-8"))
                VALIDATOR.validate(json.loads(json.dumps(job, default=str)))

    def test_a_run_folders_job_is_valid(self):
        for name in "kitchen", "furniture-catalogue", "drawer-strips":
            self.cutbridge("solve", EXAMPLES / f"{name}.toml", "--out", name,
                           "--work-limit", 1, "--time-limit", 200)
            VALIDATOR.validate(json.loads((self.folder / name / "job.json").read_text(encoding="utf-8")))

    def test_both_know_the_same_fields(self):
        tables = {None: lambda job: job, "saw": lambda job: job["saw"], "stock": lambda job: job["stock"][0],
                  "part": lambda job: job["parts"][0], "product": lambda job: job["products"][0],
                  "period": lambda job: job["periods"][0]}
        for name, table in tables.items():
            job = small_job()
            table(job)["zzzzzz"] = 1
            self.assertFalse(VALIDATOR.is_valid(job))
            refusal = self.cutbridge("new", "--from", self.write("job.json", job), status=2).stderr
            known = re.search("the choices are (.*)", refusal)[1].split(", ")
            self.assertCountEqual(known, (SCHEMA["$defs"][name] if name else SCHEMA)["properties"])

    def test_both_refuse_bad_values(self):
        for field, value in ("length", 0), ("quantity", 1.5), ("max_quantity", "all"), ("due", "soon"):
            job = small_job()
            job["parts"][0][field] = value
            self.assertFalse(VALIDATOR.is_valid(job), field)
            self.cutbridge("new", "--from", self.write("job.json", job), status=2)

    def test_both_take_the_same_values_for_the_saw(self):
        for key, rule in SCHEMA["$defs"]["saw"]["properties"].items():
            for value in [0, 1.5, True, *rule.get("enum", [])]:
                job = small_job()
                job["saw"][key] = value
                with self.subTest(key=key, value=value):
                    self.cutbridge("new", "--from", self.write("job.json", job),
                                   status=0 if VALIDATOR.is_valid(job) else 2)
