"""Opens what cutbridge writes with programs that are not ours."""

import base64
import csv
import re
import shutil
import subprocess
from collections import Counter
from xml.etree import ElementTree

import ezdxf
import openpyxl
from program import EXAMPLES, PROGRAM, ProgramTest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

NAMES = ["<script>", "=1+1", '"; end;', "Tür 左", "5%%d ^J \\P", "<r>_x0041_</r>"]
JOB = {
    "name": "</title><b>", "order": "PO-7", "customer": "@home",
    "stock": [{"id": "+ply", "length": 2440, "width": 1220, "cost": 30}],
    "parts": [{"id": name, "length": 900 - 50 * i, "width": 500.5, "quantity": 2 + i % 2, "rotate": False}
              for i, name in enumerate(NAMES)],
    "saw": {"kerf": 3, "trim": 10, "min_offcut": {"length": 300, "width": 150}},
}
PARTS = {part["id"]: part for part in JOB["parts"]}
# One sheet of one-off pieces, whose lists need the smallest type to stay beside their drawing.
CROWDED = {
    "stock": [{"id": "mdf", "length": 2800, "width": 2070}], "saw": {"kerf": 3},
    "parts": [{"id": f"block {i}", "length": 150 + 37 * i % 260, "width": 110 + 53 * i % 200, "quantity": 1}
              for i in range(60)],
}
DPI = 300
SVG = "{http://www.w3.org/2000/svg}"

OVERLAPS = """
const found = [];
for (const drawing of document.querySelectorAll('figure > svg')) {
    const texts = [...drawing.querySelectorAll('text')].map(t => [t.textContent, t.getBoundingClientRect()]);
    texts.forEach(([one, a], i) => texts.slice(0, i).forEach(([other, b]) => {
        if (Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1.5 &&
            Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1.5) found.push([one, other]);
    }));
}
return found;
"""


class PapersTest(ProgramTest):
    def plan_for(self, job, folder="run"):
        return self.solve(job, "--out", folder, "--time-limit", 120, "--work-limit", 0.05)

    def setUp(self):
        super().setUp()
        self.plan = self.plan_for(JOB)
        self.pieces = [piece for pattern in self.plan["patterns"] for piece in pattern["pieces"]]

    def run_tool(self, *command):
        done = subprocess.run(list(map(str, command)), cwd=self.folder, capture_output=True, timeout=120)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def report(self, form, name, *flags):
        return self.write(name, self.run_tool(PROGRAM, "report", "run", "--format", form, *flags))

    def pages_of(self, pdf):
        return self.run_tool("pdftotext", "-layout", pdf, "-").decode().split("\f")[:-1]

    def assert_one_pattern_to_a_page(self, pdf, patterns):
        pages = [page for page in self.pages_of(pdf) if re.search("Fence(?! settings)", page)]
        self.assertEqual([re.findall(r"Pattern (\d+) of", page) for page in pages],
                         [[str(number + 1)] for number in range(patterns)])

    def test_html_in_chromium(self):
        options = webdriver.ChromeOptions()
        for flag in ("--headless=new", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=1200,900",
                     "--disable-background-networking"):
            options.add_argument(flag)
        browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        self.addCleanup(browser.quit)
        script = browser.execute_script

        browser.get((self.folder / "run" / "order.html").as_uri())
        self.assertEqual(browser.title, "Cutting order: </title><b>")
        self.assertEqual(script("return document.querySelectorAll('script,[style],[src],link').length"), 0)
        drawn = script("return [...document.querySelectorAll('svg text')].map(t => t.textContent)")
        self.assertLessEqual(set(NAMES), set(drawn))
        self.assertEqual(script(OVERLAPS), [])

        kitchen = self.plan_for(EXAMPLES / "kitchen.toml", "kitchen")
        browser.get((self.folder / "kitchen" / "order.html").as_uri())
        self.assertEqual(script("return document.querySelectorAll('figure').length"),
                         len(kitchen["patterns"]))
        self.assertEqual(script(OVERLAPS), [])
        printed = base64.b64decode(browser.execute_cdp_cmd("Page.printToPDF", {})["data"])
        self.assert_one_pattern_to_a_page(self.write("printed.pdf", printed), len(kitchen["patterns"]))

        crowded = self.plan_for(CROWDED, "crowded")
        browser.get((self.folder / "crowded" / "order.html").as_uri())
        self.assertEqual(script(OVERLAPS), [])
        printed = base64.b64decode(browser.execute_cdp_cmd("Page.printToPDF", {})["data"])
        self.assert_one_pattern_to_a_page(self.write("printed.pdf", printed), len(crowded["patterns"]))

        # The drawing gives way to the lists, and is not printed under them.
        page = {"width": 704, "height": 960, "deviceScaleFactor": 1, "mobile": False}
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", page)
        browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print"})
        edge = "return document.querySelector(arguments[0]).getBoundingClientRect()[arguments[1]]"
        self.assertLessEqual(script(edge, "figure > svg", "bottom"), script(edge, ".lists", "top"))
        browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": ""})

        browser.get((self.folder / "kitchen" / "order.html").as_uri())
        phone = {"width": 360, "height": 740, "deviceScaleFactor": 1, "mobile": True}
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
        self.assertEqual(script("return document.documentElement.scrollWidth"), 360)

    def test_pdf_with_poppler(self):
        pdf = self.report("pdf", "order.pdf")
        self.assertIn(b"(A4)", self.run_tool("pdfinfo", pdf))
        self.assert_one_pattern_to_a_page(pdf, len(self.plan["patterns"]))
        summary = self.pages_of(pdf)[0]
        for name in NAMES:
            self.assertIn(name.replace(" ", ""), summary.replace(" ", ""))
        letter = self.report("pdf", "letter.pdf", "--paper", "letter")
        self.assertIn(b"(letter)", self.run_tool("pdfinfo", letter))

        crowded = self.plan_for(CROWDED)
        letter = self.report("pdf", "letter.pdf", "--paper", "letter")
        self.assert_one_pattern_to_a_page(letter, len(crowded["patterns"]))

    def test_labels_with_zbar(self):
        wanted = Counter()
        for number, pattern in enumerate(self.plan["patterns"], 1):
            for piece in pattern["pieces"]:
                name = piece["part"]
                wanted[f"PO-7|{name}|{PARTS[name]['length']}x500.5 mm|{number}"] += pattern["count"]
            for offcut in filter(lambda offcut: offcut["reusable"], pattern["offcuts"]):
                size = f"{offcut['length']}x{offcut['width']}"
                wanted[f"PO-7|offcut-{size}|{size} mm|{number}"] += pattern["count"]
        # Each label is scanned by itself, where the stationery has it: top margin and height in inches.
        for paper, top, height in (("a4", 0.596, 1.5), ("letter", 0.5, 1)):
            pdf = self.report("labels", "labels.pdf", "--paper", paper)
            [page] = self.pages_of(pdf)
            self.assertEqual(page.count(" mm"), wanted.total())
            _, size, _, pixels = self.run_tool("pdftoppm", "-r", DPI, "-gray", pdf).split(b"\n", 3)
            width = int(size.split()[0])
            labels = []
            for place in range(wanted.total()):
                first = int((top + place // 3 * height) * DPI) * width + place % 3 * (width // 3)
                rows = [pixels[start:start + width // 3]
                        for start in range(first, first + int(height * DPI) * width, width)]
                head = b"P5 %d %d 255\n" % (width // 3, len(rows))
                labels.append(self.write(f"{place}.pgm", head + b"".join(rows)))
            read = self.run_tool("zbarimg", "--quiet", "--raw", "--nodbus", "-Sdisable", "-Sqrcode.enable",
                                 *labels).decode().splitlines()
            self.assertEqual(Counter(read), wanted)
            self.assertEqual([code[-1] for code in read], sorted(code[-1] for code in read))

    def test_svg_is_true_to_size_and_in_layers(self):
        path = self.report("svg", "order.svg")
        root = ElementTree.parse(path).getroot()
        self.assertEqual(root.get("width"), root.get("viewBox").split()[2] + "mm")
        layers = {group.get("id"): group for group in root.findall(SVG + "g")}
        self.assertLessEqual({"stock", "pieces", "cuts", "text"}, set(layers))
        drawn = [tuple(float(rect.get(side)) for side in ("x", "y", "width", "height"))
                 for rect in layers["pieces"][0].iter(SVG + "rect")]
        self.assertCountEqual(drawn, [(piece["x"], piece["y"], PARTS[piece["part"]]["length"], 500.5)
                                      for piece in self.plan["patterns"][0]["pieces"]])
        self.assertLessEqual(set(NAMES), {text.text for text in layers["text"].iter(SVG + "text")})

    def test_dxf_with_ezdxf(self):
        document = ezdxf.readfile(self.report("dxf", "order.dxf"))
        audit = document.audit()
        self.assertEqual((audit.errors, audit.fixes), ([], []))
        space = document.modelspace()
        outlines = [[point[:2] for point in (vertex.dxf.location.xyz for vertex in line.vertices)]
                    for line in space.query('POLYLINE[layer=="pieces"]') if line.is_closed]
        self.assertEqual(len(outlines), len(self.pieces))
        for piece in self.plan["patterns"][0]["pieces"]:
            left, top = piece["x"], 1220 - piece["y"]
            right, bottom = left + PARTS[piece["part"]]["length"], top - 500.5
            self.assertIn([(left, bottom), (right, bottom), (right, top), (left, top)], outlines)
        self.assertEqual(len(space.query('POLYLINE[layer=="stock"]')), len(self.plan["patterns"]))
        self.assertEqual(len(space.query('LINE[layer=="cuts"]')),
                         sum(len(pattern["cuts"]) for pattern in self.plan["patterns"]))
        texts = {ezdxf.decode_dxf_unicode(text.dxf.text) for text in space.query('TEXT[layer=="text"]')}
        self.assertLessEqual({*NAMES[:4], "5%%%%%%d ^ J \\P"}, texts)

    def test_csv_holds_no_formula(self):
        with self.report("csv", "order.csv").open(encoding="utf-8-sig", newline="") as file:
            rows = list(csv.DictReader(file, strict=True))
        self.assertEqual({row["record"] for row in rows} - {"offcut"},
                         {"order", "stock", "pattern", "piece", "cut"})
        made = Counter()
        for row in rows:
            if row["record"] == "piece":
                made[row["part"]] += int(row["count"])
        self.assertEqual(made, {name.replace("=", "'="): part["quantity"] for name, part in PARTS.items()})
        self.assertEqual((rows[0]["customer"], rows[1]["stock"]), ("'@home", "'+ply"))

    def test_xlsx_with_openpyxl(self):
        book = openpyxl.load_workbook(self.report("xlsx", "order.xlsx"))
        self.assertEqual(book.sheetnames, ["Order", "Stock", "Patterns", "Pieces", "Cuts", "Offcuts"])
        self.assertEqual({cell.data_type for sheet in book for row in sheet for cell in row}, {"s", "n"})
        heads, *rows = book["Pieces"].values
        pieces = [dict(zip(heads, row)) for row in rows]
        self.assertCountEqual([(piece["part"], piece["x"], piece["y"]) for piece in pieces],
                              [(piece["part"], piece["x"], piece["y"]) for piece in self.pieces])
        self.assertEqual(book["Stock"]["G2"].value, self.plan["objective"])
