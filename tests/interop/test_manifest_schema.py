"""The manifests that each command writes, held against their JSON Schema."""

import json

import jsonschema

from program import EXAMPLES, ROOT, ProgramTest

SCHEMA = json.loads((ROOT / "schemas" / "manifest.schema.json").read_text())
LIMITS = ("--time-limit", 120, "--work-limit", 0.02)


class ManifestSchema(ProgramTest):
    def manifest(self, *arguments):
        self.cutbridge(*arguments, "--out", "run")
        manifest = json.loads((self.folder / "run" / "manifest.json").read_text())
        jsonschema.validate(manifest, SCHEMA)
        self.assertLessEqual(set(manifest), set(SCHEMA["properties"]))
        return manifest

    def test_the_manifest_of_every_example_is_valid(self):
        for example in sorted(EXAMPLES.glob("*.toml")):
            with self.subTest(example.name):
                self.assertEqual(self.manifest("solve", example, *LIMITS)["command"], "solve")

    def test_exports_and_reports_are_valid(self):
        strips = EXAMPLES / "drawer-strips.toml"
        for name in ("patterns", "arc-flow"):
            self.assertTrue(self.manifest("export", strips, "--formulation", name, *LIMITS)["complete"])
        self.cutbridge("solve", strips, "--out", "first", "--prefer", "cuts", "--slack", "1%", *LIMITS)
        manifest = self.manifest("report", "first")
        manifest["files"][0]["path"] = "../elsewhere"
        self.assertRaises(jsonschema.ValidationError, jsonschema.validate, manifest, SCHEMA)

    def test_settings_tables_and_a_solver_are_valid(self):
        manifest = self.manifest("solve", EXAMPLES / "make-or-buy.toml", "--solver", "cbc", *LIMITS,
                                 "--rules", EXAMPLES / "make-or-buy.mod", "--set", "saw_bars=5",
                                 "--data", self.write("my.dat", "param markup := 2;"))
        self.assertEqual(set(manifest), set(SCHEMA["properties"]))
