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
    def start(self, *flags):
        self.server = Server(PROGRAM, self.folder / "shop", *flags)
        self.addCleanup(self.server.kill)

    def open_browser(self):
        self.browser = chromium(self.folder / "profile")
        self.addCleanup(self.browser.quit)
        return self.browser

    def sign_in(self):
        """Starts an empty desk, and a browser that is signed in to it."""
        self.start()
        self.server.set_up()
        self.open_browser().get(self.server.url + "/sign-in")
        self.browser.add_cookie({"name": "cutbridge_session", "value": self.server.token})
        return self.browser

    def take_phone(self):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                     {"width": 360, "height": 740, "deviceScaleFactor": 1, "mobile": False})

    def text_of(self, element):
        return self.browser.find_element(By.ID, element).text

    def value_of(self, field):
        return self.browser.find_element(By.NAME, field).get_property("value")

    def check_console(self):
        """A style that the content security policy blocked would be logged here."""
        logged = self.browser.get_log("browser")
        self.assertEqual([entry for entry in logged if entry["level"] == "SEVERE"], [])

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
        # The fields of a date take a Tab each, so one round may fall short.
        for _ in range(5):
            if here < there:
                self.press(Keys.TAB * (there - here))
                here = self.measure(f"{CONTROLS}.indexOf(document.activeElement)")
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
        self.start("--demo")
        browser = self.open_browser()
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
        self.assertEqual(self.text_of("waste"), PAPER_WASTE)
        self.use("Accept this plan", "Undo the acceptance")
        self.use("Cutting order", "Moratuwa Timber Work")
        self.wait_for("Pattern")

        self.server.token = self.server.api("POST", "/sign-in", STAFF)["token"]
        self.server.api("POST", "/orders", order_of([1], "W" * 100))
        self.server.api("POST", "/staff/plans", endless_plan())
        self.server.searching(2)
        browser.get(self.server.url + "/staff/plans/2?paused=1")
        self.wait_for("Best plan so far")
        eventually(lambda: browser.switch_to.active_element.text == "Resume the updates")
        self.use("Stop and keep the best", "Stock needed")

        self.take_phone()
        for page in ["orders", "orders?state=all", "orders/1", "orders/2", "orders/2/amend", "plans",
                     "plans/1", "quick", "products", "products/1", "stock", "stock/1", "settings", "people",
                     "log"]:
            self.check_page("/staff/" + page)
        self.use("Sign out", "Sign in")
        for path in ["/", "/sign-in", link.removeprefix(self.server.url)]:
            self.check_page(path)
        self.wait_for("Your order is accepted")
        self.assertEqual(self.text_of("waste"), PAPER_WASTE)
        self.check_console()

    def test_two_customers_share_a_sheet_and_a_third_order_is_cut_from_its_offcut(self):
        self.sign_in()
        api = self.server.api
        api("PATCH", "/staff/settings", {"kerf": 3, "trim": 10, "min_offcut_length": 300,
                                         "min_offcut_width": 300})
        api("POST", "/staff/stock", {"name": "Birch sheet", "material": "Birch", "length": 2440,
                                     "width": 1220, "cost": 92, "available": 5})
        for name, length, width in (("Shelf", 800, 290), ("Door", 716, 590)):
            part = {"name": "Panel", "material": "Birch", "length": length, "width": width, "rotate": False}
            api("POST", "/staff/products", {"name": name, "parts": [part]})

        def order(customer, product, quantity):
            self.browser.get(self.server.url)
            self.fill(product, quantity)
            self.fill("Name", customer)
            self.use("Place the order", "We have your order")

        def plan_and_accept(*orders):
            self.browser.get(self.server.url + "/staff/orders")
            for number in orders:
                self.fill(f"Plan order {number}", Keys.SPACE)
            self.use("Plan the ticked orders", "Accept this plan")
            self.use("Accept this plan", "Undo the acceptance")
            return self.text_of("cost")

        def counts():
            return {item["name"]: item["available"] for item in api("GET", "/staff/stock")["stock"]}

        order("Bo", "Shelf", "2")
        order("Cy", "Shelf", "1")
        self.browser.get(self.server.url + "/staff/orders/2")
        self.use("Amend", "Due date")
        self.fill("Shelf", "2")
        self.use("Save", "Saved.")
        self.assertEqual(plan_and_accept(2, 1), "92.00")
        self.wait_for("Order 1 (Bo)")
        self.wait_for("Order 2 (Cy)")
        self.use("Cutting order", "Order 1 · Bo")
        self.wait_for("Order 2 · Cy")
        offcuts = counts()
        for name in set(offcuts) - {"Birch sheet"}:
            self.wait_for(name)
        self.assertEqual(offcuts.pop("Birch sheet"), 4)

        order("Di", "Door", "2")
        self.assertEqual(plan_and_accept(3), "0.00")
        [taken] = api("GET", "/staff/plans/2")["alternatives"][0]["stock"]
        self.assertIn(taken["name"], offcuts)
        self.wait_for(f"Cut 1 sheet of {taken['name']}")
        self.assertNotIn(taken["name"], counts())
        self.assertEqual(counts()["Birch sheet"], 4)
        self.check_console()

    def test_a_quick_plan_is_pasted_changed_and_found_again_by_back_and_reload(self):
        browser = self.sign_in()
        browser.get(self.server.url + "/staff/quick")
        self.fill("Paste rows from", "2,Side,560,720\n3,Shelf,540,764")
        self.fill("Stock sizes", "2440x1220,price=40")
        self.use("Read the list", "These are guesses")
        self.fill("Column C", "Width")
        self.fill("Column D", "Length")
        self.use("That is right", "Paste rows, or open a cut list\nParts")
        self.tab_to("Kerf")
        self.use("Plan", "Cut 1 sheet")
        self.assertEqual((self.value_of("parts-length-1"), self.text_of("cost")), ("720", "40.00"))

        self.fill("Length of part 1", "2.400" + Keys.ENTER)
        self.wait_for("could be 2400 or 2.4")
        eventually(lambda: browser.switch_to.active_element.accessible_name == "Length of part 1")
        browser.switch_to.active_element.clear()
        browser.find_element(By.NAME, "parts-length-1").send_keys("2400", Keys.ENTER)
        self.wait_for("80.00\nWaste")
        browser.refresh()
        self.assertEqual((self.value_of("parts-length-1"), self.text_of("cost")), ("2400", "80.00"))
        browser.back()
        self.wait_for("could be 2400 or 2.4")
        browser.back()
        self.wait_for("Cut 1 sheet")
        self.assertEqual(self.text_of("cost"), "40.00")
        self.assertEqual(len(self.server.api("GET", "/staff/plans")["plans"]), 2)

        self.take_phone()
        for draft in (1, 3, 4):
            self.check_page(f"/staff/quick/{draft}")
        self.check_console()

    def test_every_answer_is_as_the_openapi_file_says(self):
        self.start("--demo")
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
        peg = {"name": "Peg", "length": 1, "width": 1, "banding": {"width1": "Oak"}}
        for kind, item in [("products", {"name": "Peg", "parts": [peg]}),
                           ("stock", {"name": "Dowel", "length": "2 m", "cost": 1.5, "trim": {"left": 1}}),
                           ("people", STAFF | {"name": "Cy"})]:
            number = call("post", f"/staff/{kind}", item)["id"]
            if kind != "people":
                call("patch", f"/staff/{kind}/{{id}}", {"name": "Pin"}, id=number)
            call("delete", f"/staff/{kind}/{{id}}", id=number)
        token = call("post", "/orders", order_of([0, 0, 0, 1]))["token"]
        lines = order_of([0, 0, 0, 2])["lines"]
        call("patch", "/staff/orders/{id}", {"due": "2027-02-01", "lines": lines})
        call("post", "/staff/cut-lists", endless_plan()["cut_list"])
        call("post", "/staff/plans", {"orders": [1], "time_limit": 120, "prefer": ["cuts"], "slack": 1})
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
