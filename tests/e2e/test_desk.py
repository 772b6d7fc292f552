"""The order desk as a process: its socket, its child processes, and what survives their deaths."""

import contextlib
import gzip
import http.client
import io
import json
import os
import signal
import socket
import sqlite3
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlsplit

from desk_server import STAFF, Server, endless_plan, eventually, order_of
from program import ABSENT, PROGRAM, ROOT, ProgramTest, needs


def is_alive(process):
    try:
        return "\nState:\tZ" not in Path(f"/proc/{process}/status").read_text()
    except OSError:
        return False


@needs("DESK")
class DeskTest(ProgramTest):
    def start(self, *flags, data="shop", **options):
        server = Server(PROGRAM, self.folder / data, *flags, **options)
        self.addCleanup(server.kill)
        return server

    def demo(self, *flags):
        server = self.start("--demo", *flags)
        server.set_up()
        return server

    def unpack_run_folder(self, server):
        _, archive = server.send("GET", "/api/staff/plans/1/files/run.zip")
        zipfile.ZipFile(io.BytesIO(archive)).extractall(self.folder)

    def test_sigkill_loses_no_confirmed_order(self):
        confirmed = {}

        def keep_ordering(server, client):
            with contextlib.suppress(OSError, http.client.HTTPException, json.JSONDecodeError):
                for count in range(1, 10000):
                    order = server.api("POST", "/orders", order_of([count, client], f"Client {client}"))
                    confirmed[order["token"]] = order["lines"]

        for _ in range(3):
            server = self.start("--orders-per-hour", "100000", *([] if confirmed else ["--demo"]))
            enough = len(confirmed) + 40
            with ThreadPoolExecutor() as pool:
                clients = [pool.submit(keep_ordering, server, client) for client in range(1, 5)]
                eventually(lambda: len(confirmed) >= enough)
                server.kill()
            for client in clients:
                client.result()
        server = self.start()
        for token, lines in confirmed.items():
            self.assertEqual(server.api("GET", f"/orders/{token}")["lines"], lines)

    def test_a_solve_outlives_the_death_of_its_process_and_of_the_server(self):
        server = self.demo()
        link = "/orders/" + server.api("POST", "/orders", order_of([1]))["token"]
        server.api("POST", "/staff/plans", endless_plan())
        server.api("POST", "/staff/plans", {"orders": [1], "time_limit": 120})
        server.searching(1)
        [first] = server.solvers()
        self.assertGreaterEqual(os.getpriority(os.PRIO_PROCESS, first), 10)
        os.kill(first, signal.SIGKILL)
        [second] = eventually(lambda: set(server.solvers()) - {first})
        server.searching(1)

        server.kill()
        eventually(lambda: not is_alive(second))
        server = self.start(token=server.token, new=False)
        eventually(server.solvers)
        server.searching(1)
        server.api("POST", "/staff/plans/1/stop")
        self.assertEqual([server.finished(plan)["state"] for plan in (1, 2)], ["ready", "ready"])
        server.api("POST", "/staff/plans/2/accept")
        self.assertEqual(server.api("GET", link)["state"], "planned")
        self.assertEqual(server.stop(), 0)

    def test_a_solve_over_its_memory_fails_and_the_desk_goes_on(self):
        server = self.demo("--solve-memory", "1")
        server.api("POST", "/staff/plans", endless_plan())
        self.assertIn("more than its 1 MiB", server.finished(1)["message"])
        self.assertEqual(server.api("GET", "/health")["status"], "ok")

    def test_the_run_folder_has_the_owners_rules_and_verifies(self):
        rules = self.write("rules.mod", "s.t. no_squares: sum{s in STOCK: s = '6x6'} used[s] = 0;\n")
        server = self.demo("--rules", str(rules))
        server.api("POST", "/orders", order_of([0, 0, 0, 0, 0, 3]))
        server.api("POST", "/staff/plans", {"orders": [1], "time_limit": 120})
        self.assertNotIn("6x6", [item["name"] for item in server.finished(1)["alternatives"][0]["stock"]])
        self.unpack_run_folder(server)
        self.assertIn("no_squares", (self.folder / "run" / "model.mod").read_text())
        self.cutbridge("verify", "run")
        for name, feature in (("order.pdf", "PDF"), ("labels.pdf", "LABELS")):
            _, answer = server.send("GET", f"/api/staff/plans/1/files/{name}")
            self.assertRegex(answer, b"was built without" if feature in ABSENT else b"^%PDF")

    def test_large_bodies_are_refused_however_they_come(self):
        server = self.demo()
        large = json.dumps(order_of([1])).encode() + b" " * 70000
        for path, body in [("/api/orders", large), ("/api/orders", large * 100), ("/api/orders%0A", large),
                           ("/api/orders", iter([large[:40000], large[40000:]]))]:
            status, answer = server.send("POST", path, body)
            self.assertEqual((status, b"64 KiB" in answer), (413, True))
        packed = gzip.compress(large[:60000])
        self.assertEqual(server.send("POST", "/api/orders", packed, {"Content-Encoding": "gzip"})[0], 400)
        self.assertEqual(server.send("POST", "/api/staff/cut-lists", large * 100)[0], 413)
        self.assertEqual(server.send("GET", "/", None, {f"X-{n}": "x" * 1000 for n in range(50)})[0], 400)
        self.assertEqual(server.send("POST", "/api/orders", iter([large[:60000]]))[0], 201)

    def test_idle_connections_hold_nobody_up(self):
        server = self.start()
        address = urlsplit(server.url)
        self.assertEqual(address.hostname, "127.0.0.1")
        idle = [self.enterContext(socket.create_connection((address.hostname, address.port)))
                for _ in range(60)]
        self.assertEqual(server.api("GET", "/health")["status"], "ok")
        idle[0].sendall(b"GET /api/health HTTP/1.1\r\n\r\n")
        self.assertIn(b" 200 ", idle[0].recv(100))
        self.assertEqual(server.stop(), 0)

    def test_backup_restore_and_a_forgotten_password(self):
        server = self.demo()
        link = "/orders/" + server.api("POST", "/orders", order_of([2]))["token"]
        (self.folder / "restored").mkdir()
        self.cutbridge("serve", "--data", "shop", "--backup", "restored/desk.db")
        restored = self.start("--reset-password", data="restored")
        self.assertEqual(restored.api("GET", link)["lines"], server.api("GET", link)["lines"])
        restored.api("POST", urlsplit(restored.setup_link).path, STAFF | {"password": "battery staple"})
        self.assertEqual(restored.send("POST", "/api/sign-in", STAFF)[0], 401)

    def test_what_keeps_it_from_starting_is_named(self):
        port = urlsplit(self.start().url).port
        self.write("file", "")
        for flags, cause in [((), "--data"), (("--data", "shop"), "another `cutbridge serve`"),
                             (("--data", "other", "--port", port), "in use"), (("--data", "file"), "file: "),
                             (("--data", "other", "--port", 70000), "--port must be"),
                             (("--data", "other", "--public-url", "https://a.test/b"), "no path"),
                             (("--data", "other", "--model", "lost.mod"), "lost.mod"),
                             (("--data", "none", "--backup", "copy.db"), "no desk")]:
            self.assertIn(cause, self.cutbridge("serve", *flags, status=2).stderr)

    def open_fixture(self, name):
        (self.folder / "shop").mkdir()
        with contextlib.closing(sqlite3.connect(self.folder / "shop" / "desk.db")) as database:
            database.executescript((ROOT / "tests" / "fixtures" / name).read_text())
        server = self.start(new=False)
        server.token = server.api("POST", "/sign-in", STAFF)["token"]
        return server

    def page(self, server, path):
        status, text = server.send("GET", path, None, {"Cookie": f"cutbridge_session={server.token}"})
        self.assertEqual(status, 200, path)
        return text.decode()

    def test_a_database_of_schema_3_opens_whole(self):
        server = self.open_fixture("desk-schema-3.sql")
        order = server.api("GET", "/staff/orders/1")
        self.assertEqual((order["due"], order["pieces"][0]["banding"]), ("2027-02-01", {"length1": "Oak"}))
        self.assertEqual([item["trim"]["left"] for item in server.api("GET", "/staff/stock")["stock"]],
                         ["10", "0"])
        self.assertIn("Prefers fewer cuts, for up to 2% more", self.page(server, "/staff/plans/1"))
        for shown in ('value="600,5"', "These are guesses"):
            self.assertIn(shown, self.page(server, "/staff/quick/1"))
        for step in ("undo", "accept"):
            server.api("POST", "/staff/plans/1/" + step)

    def test_the_saw_of_a_database_of_schema_2_is_kept(self):
        server = self.open_fixture("desk-schema-2.sql")
        settings = server.api("GET", "/staff/settings")
        self.assertEqual([settings[key] for key in ("kerf", "exact", "book", "cycle_cost", "max_pieces")],
                         ["4.4", True, 4, 2.5, None])

    def test_the_database_of_release_1_0_opens_whole(self):
        server = self.open_fixture("desk-1.0.sql")
        token = server.api("GET", "/staff/orders/1")["token"]

        def column(name, field):
            return [row[field] for row in server.api("GET", f"/staff/{name}")[name]]

        self.assertEqual(server.api("GET", "/staff/settings")["kerf"], "1/8")
        self.assertEqual([part["length"] for part in column("products", "parts")[0]], ["47 7/8", "30"])
        self.assertEqual(column("stock", "available"), [None, 9, 1, 1])
        self.assertEqual(column("orders", "state"), ["cancelled", "open", "planned"])
        self.assertEqual(column("log", "what")[-1], "Added Ann to the staff")
        self.assertEqual(server.api("GET", f"/orders/{token}")["result"]["material"]["sheets"], 1)
        self.assertIn(b"Top", server.send("GET", "/api/staff/plans/1/files/order.txt")[1])
        self.unpack_run_folder(server)
        self.cutbridge("verify", "run")
        for page in ("/staff/orders/1", "/staff/orders/1/amend", "/staff/products/1", "/staff/quick"):
            self.page(server, page)
        for page in ("/staff/plans/1", f"/orders/{token}"):
            self.assertIn("besides 16\u00a0ft² and 2.49\u00a0ft", self.page(server, page))
        self.assertEqual([trim and trim["top"] for trim in column("stock", "trim")], [None, None, "0", "0"])
        self.assertEqual(column("orders", "due"), [None] * 3)
        self.assertEqual(column("products", "warnings"), [[]])
        self.assertEqual(server.finished(3)["state"], "ready")
        server.api("POST", "/staff/plans/1/undo")
        self.assertEqual(column("stock", "available"), [None, 10])
        server.api("POST", "/staff/plans/1/accept")
        self.assertEqual(column("stock", "name")[2:], ["Offcut 1-1", "Offcut 1-2"])
        changes = {"due": "2027-02-01", "lines": order_of([2])["lines"]}
        amended = server.api("PATCH", "/staff/orders/2", changes)
        self.assertEqual([piece["quantity"] for piece in amended["pieces"]], [2, 2])
