"""The order desk in Chromium, by keyboard alone; and the API's answers against its OpenAPI file."""

import os
import shutil

import jsonschema
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

from desk_server import PAPER_QUANTITIES, STAFF, Server, endless_plan, eventually, order_of
from program import PROGRAM, ProgramTest

# The paper adds the two up to 6960.
PAPER_WASTE = "6915 ft² and 45 ft"

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage"]

# The controls that Tab stops at, as long as no tabindex is above 0.
CONTROLS = """[...document.querySelectorAll('a, button, input, select, textarea, summary, [tabindex="0"]')]
    .filter(control => control.checkVisibility())"""
NAME_OF = "(control => (control.ariaLabel || (control.labels?.[0] ?? control).textContent).trim())"


def chromium(folder):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in [*FLAGS, f"--user-data-dir={folder}", *(["--no-sandbox"] if os.geteuid() == 0 else [])]:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


class DeskInteropTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.server = Server(PROGRAM, self.folder / "shop", "--demo")
        self.addCleanup(self.server.kill)

    def measure(self, expression):
        return self.browser.execute_script("return " + expression)

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def tab_to(self, name):
        """Presses Tab until the control whose name starts so has the focus."""
        here, there = self.browser.execute_script(
            f"const all = {CONTROLS}, here = all.indexOf(document.activeElement);"
            f"return [here, all.findIndex((c, k) => k >= here && {NAME_OF}(c).startsWith(arguments[0]))]",
            name)
        self.assertGreaterEqual(there, 0, name)
        self.press(Keys.TAB * (there - here))
        self.assertTrue(self.measure(f"{NAME_OF}(document.activeElement)").startswith(name))

    def fill(self, name, text):
        self.tab_to(name)
        self.press(text)

    def use(self, name, leads_to):
        self.tab_to(name)
        self.press(Keys.ENTER)
        self.wait_for(leads_to)

    def wait_for(self, text):
        loaded_text = "document.readyState == 'complete' ? document.body.innerText : ''"
        eventually(lambda: text in self.measure(loaded_text))

    def check_page(self, path):
        """Every control has a name and is in the Tab order, and nothing sticks out of a phone's screen."""
        self.browser.get(self.server.url + path)
        names = self.measure(f"{CONTROLS}.map({NAME_OF})")
        self.assertTrue(all(names), (path, names))
        self.assertEqual(self.measure(f"{CONTROLS}.filter(c => c.tabIndex).length"), 0, path)
        self.assertLessEqual(self.measure("document.documentElement.scrollWidth"), 360, path)

    def test_the_papers_order_from_customer_to_saw_and_back(self):
        self.browser = browser = chromium(self.folder / "profile")
        self.addCleanup(browser.quit)
        browser.get(self.server.url)
        self.tab_to("Covered box")
        self.press(Keys.TAB.join(map(str, PAPER_QUANTITIES)))
        self.fill("Name", "Moratuwa Timber Work")
        self.use("Place the order", "We have your order")
        link = browser.current_url

        browser.get(self.server.setup_link)
        self.fill("Your name", STAFF["name"])
        self.fill("Password", STAFF["password"])
        self.use("Set it and sign in", "Moratuwa Timber Work")
        self.fill("Plan order 1", Keys.SPACE)
        self.fill("Search for at most", Keys.END)
        self.use("Plan the ticked orders", "Accept this plan")
        self.assertEqual(browser.find_element(By.ID, "waste").text, PAPER_WASTE)
        self.use("Accept this plan", "Undo the acceptance")
        self.use("Cutting order", "Moratuwa Timber Work")
        self.wait_for("Pattern")

        browser.get(self.server.url + "/staff/quick")
        self.fill("Paste rows", "Name,Length,Width,Quantity\nShelf,3,1,5")
        self.fill("Stock sizes", "8x4")
        self.use("Read the list", "This is how the list was read")
        self.use("That is right", "Cut 1 sheet")

        self.server.token = self.server.api("POST", "/sign-in", STAFF)["token"]
        self.server.api("POST", "/orders", order_of([1], "W" * 100))
        self.server.api("POST", "/staff/plans", endless_plan())
        self.server.searching(3)
        browser.get(self.server.url + "/staff/plans/3?paused=1")
        self.wait_for("Best plan so far")
        eventually(lambda: browser.switch_to.active_element.text == "Resume the updates")
        self.use("Stop and keep the best", "Stock needed")

        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                {"width": 360, "height": 740, "deviceScaleFactor": 1, "mobile": False})
        for page in ["orders", "orders?state=all", "orders/1", "orders/2", "plans", "plans/1", "quick",
                     "products", "products/1", "stock", "stock/1", "settings", "people", "log"]:
            self.check_page("/staff/" + page)
        self.use("Sign out", "Sign in")
        for path in ["/", "/sign-in", link.removeprefix(self.server.url)]:
            self.check_page(path)
        self.wait_for("Your order is accepted")
        self.assertEqual(browser.find_element(By.ID, "waste").text, PAPER_WASTE)
        # A style that the content security policy blocked would be logged here.
        self.assertEqual([entry for entry in browser.get_log("browser") if entry["level"] == "SEVERE"], [])

    def test_every_answer_is_as_the_openapi_file_says(self):
        description = self.server.api("GET", "/openapi.json")
        untried = {(method, path) for path, item in description["paths"].items() for method in item}

        def closed(schema):
            """Forbids the fields that are not described."""
            if not isinstance(schema, dict):
                return schema
            strict = {"additionalProperties": False} if "properties" in schema else {}
            return {key: closed(value) for key, value in schema.items()} | strict

        def check(value, message):
            schema = message["content"]["application/json"]["schema"]
            whole = closed(schema | {"components": description["components"]})
            jsonschema.Draft202012Validator(whole).validate(value)

        def call(method, path, body=None, **arguments):
            operation = description["paths"]["/api" + path][method]
            untried.discard((method, "/api" + path))
            if body:
                check(body, operation["requestBody"])
            answer = self.server.api(method.upper(), path.format(**{"id": 1} | arguments), body)
            check(answer, next(iter(operation["responses"].values())))
            return answer

        call("post", "/setup/{token}", STAFF, token=self.server.setup_link.split("/")[-1])
        self.server.token = call("post", "/sign-in", STAFF)["token"]
        call("patch", "/staff/settings", {"min_offcut_length": 1, "min_offcut_width": "6 in"})
        for kind, item in [("products", {"name": "Peg", "parts": [{"name": "Peg", "length": 1}]}),
                           ("stock", {"name": "Dowel", "length": "2 m", "cost": 1.5}),
                           ("people", STAFF | {"name": "Cy"})]:
            number = call("post", f"/staff/{kind}", item)["id"]
            if kind != "people":
                call("patch", f"/staff/{kind}/{{id}}", {"name": "Pin"}, id=number)
            call("delete", f"/staff/{kind}/{{id}}", id=number)
        token = call("post", "/orders", order_of([0, 0, 0, 1]))["token"]
        call("post", "/staff/cut-lists", endless_plan()["cut_list"])
        call("post", "/staff/plans", {"orders": [1], "time_limit": 120})
        self.server.finished(1)
        for step in ("stop", "accept", "undo", "again", "accept"):
            call("post", "/staff/plans/{id}/" + step)
        self.server.finished(2)
        call("delete", "/staff/plans/{id}", id=2)
        call("patch", "/staff/orders/{id}", {"state": "done"})
        for method, path in sorted(untried):
            if method == "get" and "files" not in path:
                call(method, path.removeprefix("/api"), token=token)
        passwords = {"old_password": STAFF["password"], "password": "battery staple"}
        self.server.token = call("post", "/staff/password", passwords)["token"]
        call("post", "/staff/sign-out")
        self.assertEqual(untried, {("get", "/api/staff/plans/{id}/files/{name}")})
