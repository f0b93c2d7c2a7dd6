"""The running kernel, through jupyter_client: the protocol's fine print, and surviving hard work."""
import json
import os
import pathlib
import queue
import re
import signal
import subprocess
import sys
import tempfile
import time
import unittest

import jupyter_client
import pexpect
import psutil
import zmq

KEPT = "model kept { agents a var p: bool seen by a }"
FERMAT = "model hard { var x, y, z: int seen by all init x > 0 and y > 0 }\ncheck x * x * x + y * y * y != z * z * z"
FACTORS = "set engine bdd\nmodel hard { var x, y: 0..4000000000 seen by all }\nsolve x * y = 1234567891011121314"
ROUNDS = """set engine explicit
model hard { agents a var p[i in 1..20]: bool seen by a }
check [repeat 1000000 { announce Kw[a] p[1] }] true"""
ENDLESS = {
    "z3": FERMAT,
    "bdd": FACTORS,
    "explicit": ROUNDS,
    "unrolling": KEPT + "\ncheck forall i in 1..500000: i + i > i" * 3000,
    "rendering": "model hard { var p[i in 1..15]: bool seen by all } set limit 50000\n" + "solve true\n" * 500,
    "java": "%%java\nwhile (true) {}",
    "java that prints": '%%java\nwhile (true) { System.out.print("."); }',
    "java in a library": "%%java\nStream.generate(Math::random).filter(Objects::isNull).findFirst()",
    "java that holds on": "%%java\nwhile (true) try { Thread.sleep(9999); } catch (Throwable e) {}",
    "java that hangs as it exits": "%%java\nRuntime.getRuntime().addShutdownHook(new Thread(() -> { while (true) {} })); System.exit(0);",
    "java in a query": f'%%java\nwhile (true) {{ session.run("""\n{FERMAT}"""); }}',
}
PATIENCE = 60

# A shell starts a background job with SIGINT ignored, and a JVM that inherits that never sees one.
signal.signal(signal.SIGINT, signal.default_int_handler)


class KernelCase(unittest.TestCase):
    java_options = ""
    arguments = []

    def transport(self):
        return {}

    def setUp(self):
        self.manager = jupyter_client.KernelManager(kernel_name="ken", **self.transport())
        self.manager.start_kernel(extra_arguments=self.arguments, env={**os.environ, "KEN_JAVA_OPTS": self.java_options})
        self.addCleanup(self.manager.shutdown_kernel, now=True)
        self.client = self.manager.client()
        self.client.start_channels()
        self.addCleanup(self.client.stop_channels)
        self.client.wait_for_ready(PATIENCE)
        self.process = psutil.Process(self.manager.provisioner.pid)
        self.run_cell(KEPT + " set timeout 0")

    def finish(self, request):
        """The reply's content, and what was published between busy and idle."""
        published = []
        # Progress messages would keep a cell that never ends from timing out.
        deadline = time.monotonic() + 5 * PATIENCE
        while not published or published[-1]["content"] != {"execution_state": "idle"}:
            self.assertLess(time.monotonic(), deadline, "the cell did not end")
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") == request:
                published.append(message)
        self.assertEqual(published[0]["content"], {"execution_state": "busy"})
        reply = self.client.get_shell_msg(timeout=PATIENCE)
        while reply["parent_header"]["msg_id"] != request:
            reply = self.client.get_shell_msg(timeout=PATIENCE)
        return reply["content"], published[1:-1]

    def run_cell(self, code, **options):
        return self.finish(self.client.execute(code, **options))

    def text_of(self, code):
        contents = [message["content"] for message in self.run_cell(code)[1]]
        contents = [content for content in contents if "transient" not in content]
        return "".join(c.get("text", "") + c.get("data", {}).get("text/plain", "") + "\n".join(c.get("traceback", [])) for c in contents)

    def start_work(self, code):
        request = self.client.execute(code)
        time.sleep(1.5)
        with self.assertRaises(queue.Empty, msg="the work ended by itself"):
            self.client.get_shell_msg(timeout=0)
        return request

    def assert_intact(self):
        self.run_cell("use kept set engine auto set solver z3")
        self.assertEqual(self.text_of("Kw[a] p"), "valid")


class Protocol(KernelCase):
    def test_every_request_has_a_status_between_busy_and_idle(self):
        client = self.client
        for send in (client.kernel_info, client.comm_info, lambda: client.history(hist_access_type="tail", n=1),
                     lambda: client.complete("che"), lambda: client.inspect("check", 2), lambda: client.is_complete("p")):
            self.assertIn(self.finish(send())[0]["status"], ("ok", "complete"))

    def test_headers_are_dated_finely(self):
        dates = [message["header"]["date"] for _ in range(3) for message in self.run_cell("p")[1]]
        self.assertGreater(len(set(dates)), 2)

    def test_answers_have_plain_text_beside_rich_forms(self):
        for code, rich in (("solve p", {"text/html"}), ("translate p", {"text/latex"}), ("show", {"text/html", "text/latex"})):
            contents = [message["content"] for message in self.run_cell(code)[1]]
            forms = {frozenset(content["data"]) for content in contents if "data" in content and "transient" not in content}
            self.assertEqual(forms, {frozenset(rich | {"text/plain"})})

    def test_run_all_stops_at_an_error_or_a_failed_expect(self):
        for failing in ("check nonsense", "check p expect valid"):
            requests = [self.client.execute(code) for code in (failing, "def late = true", "check true")]
            replies = [self.finish(request)[0] for request in requests]
            self.assertEqual((replies[0]["status"], replies[1:]), ("error", [{"status": "aborted"}] * 2))
            self.assertIn("unknown name `late`", self.text_of("late"))
        requests = [self.client.execute(code, stop_on_error=False) for code in ("check nonsense", "check true")]
        self.assertEqual([self.finish(request)[0]["status"] for request in requests], ["error", "ok"])

    def test_silent_and_store_history(self):
        count = self.run_cell("p")[0]["execution_count"]
        reply, published = self.run_cell("def quiet = true check quiet", silent=True, user_expressions={"q": "quiet"})
        self.assertEqual((reply["execution_count"], published), (count, []))
        self.assertEqual(reply["user_expressions"]["q"]["data"]["text/plain"], "valid")
        self.assertEqual(self.run_cell("quiet", store_history=False)[0]["execution_count"], count)
        self.assertEqual(self.finish(self.client.history(hist_access_type="tail", n=1))[0]["history"], [[1, count, "p"]])

    def test_cursors_count_code_points(self):
        self.run_cell("def 𝕂𝕂nows = true")
        reply = self.finish(self.client.complete("𝕂 and 𝕂𝕂n or p", 9))[0]
        self.assertEqual((reply["matches"], reply["cursor_start"], reply["cursor_end"]), (["𝕂𝕂nows"], 6, 9))
        self.assertIn("var p", self.finish(self.client.inspect("𝕂𝕂𝕂𝕂 or p", 9))[0]["data"]["text/plain"])

    def test_a_slow_reader_loses_no_output(self):
        request = self.client.execute("%%java\nfor (int i = 0; i < 20000; i++) (i % 2 == 0 ? System.out : System.err).println(i);")
        time.sleep(6)
        printed = "".join(m["content"]["text"] for m in self.finish(request)[1] if m["msg_type"] == "stream")
        self.assertEqual(printed.split(), [str(i) for i in range(20000)])

    def test_progress_is_shown_and_then_removed(self):
        outputs = {}
        published = self.run_cell("check true set timeout 3\n" + FERMAT)[1]
        for number, message in enumerate(published):
            self.assertNotEqual(message["msg_type"], "clear_output")
            if "data" in message["content"]:
                outputs[message["content"].get("transient", {}).get("display_id", number)] = message["content"]["data"]["text/plain"]
        self.assertRegex(str(published), r"working for \d+ s")
        self.assertNotIn("working", str(outputs))
        self.assertRegex(str(outputs), "check true.*timed out after 3 s")
        self.assert_intact()

    def test_a_thread_that_outlives_its_cell_prints_to_the_notebook(self):
        with tempfile.NamedTemporaryFile() as held:
            request = self.client.execute(
                f'%%java\nnew Thread(() -> {{ while (Files.exists(Path.of("{held.name}"))) Thread.yield(); System.out.print("late"); }}).start();')
            self.assertEqual(self.finish(request)[0]["status"], "ok")
        message = self.client.get_iopub_msg(timeout=PATIENCE)
        self.assertEqual((message["parent_header"]["msg_id"], message["content"]), (request, {"name": "stdout", "text": "late"}))

    def test_java_shows_rich_answers_of_any_session(self):
        code = f'%%java\ndisplay(session.solve("p")); Session.open().run("{KEPT} solve p")'
        shown = [m["content"]["data"] for m in self.run_cell(code)[1] if "text/html" in m["content"].get("data", {})]
        self.assertEqual(len(shown), 2)
        self.assertEqual(shown[0], shown[1])

    def test_bad_messages_run_nothing(self):
        session = self.client.session
        socket = self.manager.connect_shell()
        self.addCleanup(socket.close, 0)
        intruder = {"code": "def intruded = true"}
        jupyter_client.session.Session(key=b"wrong").send(socket, "execute_request", intruder)
        signed = session.serialize(session.msg("execute_request", intruder))
        for frames in ([b""], [b"<IDS|MSG>"], signed[:-1], signed[:1] + [b""] + signed[2:]):
            socket.send_multipart(frames)
        for parts in ([b"{", b"{}", b"{}", b"{}"], [b"[]"] * 4, [b"{}"] * 4, signed[2:5] + [b"7"], [b"[" * 100000] * 4):
            socket.send_multipart([b"<IDS|MSG>", session.sign(parts), *parts])
        session.send(socket, "no_such_request", {})
        session.send(socket, "execute_request", {"code": 7})
        self.assertTrue(socket.poll(PATIENCE * 1000))
        self.assertEqual(json.loads(socket.recv_multipart()[-1])["ename"], "MalformedRequest")
        self.assertIn("unknown name", self.text_of("intruded"))
        self.assert_intact()

    def test_it_listens_only_where_it_was_told(self):
        info = self.manager.get_connection_info()
        listening = {(c.laddr.ip.replace("::ffff:", ""), c.laddr.port) for c in self.process.connections() if c.status == "LISTEN"}
        self.assertEqual(listening, {(info["ip"], port) for name, port in info.items() if name.endswith("_port")})

    def test_the_heartbeat_goes_on_during_work(self):
        self.start_work(FERMAT)
        socket = zmq.Context.instance().socket(zmq.REQ)
        self.addCleanup(socket.close, 0)
        socket.connect(f"tcp://{self.manager.ip}:{self.manager.hb_port}")
        socket.send(b"ping")
        self.assertTrue(socket.poll(PATIENCE * 1000))
        self.assertEqual(socket.recv(), b"ping")


class Ipc(KernelCase):
    def transport(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        return {"transport": "ipc", "ip": f"{folder.name}/kernel"}

    test_bad_messages_run_nothing = Protocol.test_bad_messages_run_nothing
    test_run_all_stops_at_an_error_or_a_failed_expect = Protocol.test_run_all_stops_at_an_error_or_a_failed_expect

    def test_all_channels_work_with_no_network_port(self):
        self.assertEqual(self.process.connections("inet"), [])
        self.assertIn("1024 worlds", self.text_of("model big { var p[i in 1..10]: bool seen by all } set limit 2000 solve true #" + "é" * 500000))
        request = self.start_work(FERMAT)
        heartbeat = self.manager.connect_hb()
        self.addCleanup(heartbeat.close, 0)
        heartbeat.send(b"ping")
        self.assertTrue(heartbeat.poll(PATIENCE * 1000))
        self.assertEqual(heartbeat.recv(), b"ping")
        self.manager.interrupt_kernel()
        self.assertEqual(self.finish(request)[0]["ename"], "Interrupted")
        self.assert_intact()
        self.manager.restart_kernel(now=True)
        self.client.wait_for_ready(PATIENCE)
        self.assertIn("no model", self.text_of("p"))


class AppendedArguments(KernelCase):
    arguments = ["one.ken", "--help", "--pylab=inline", "-f"]

    def test_they_are_ignored(self):
        self.assert_intact()


class Lifetime(KernelCase):
    def test_restart_starts_afresh(self):
        self.manager.restart_kernel()
        self.client.wait_for_ready(PATIENCE)
        self.assertIn("no model", self.text_of("p"))

    def test_shutdown_during_a_cell(self):
        self.start_work("%%java\nwhile (true) {}")
        self.client.shutdown()
        self.assertEqual(self.client.get_control_msg(timeout=PATIENCE)["content"], {"status": "ok", "restart": False})
        self.assertEqual(self.manager.provisioner.process.wait(PATIENCE), 0)

    def test_no_process_outlives_its_parent(self):
        script = ("import jupyter_client, time; manager, client = jupyter_client.manager.start_new_kernel(kernel_name='ken');"
                  "client.execute(':java new Thread(() -> { while (true) {} }).start();', reply=True);"
                  "print(manager.provisioner.pid, flush=True); time.sleep(600)")
        with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as parent:
            kernel = psutil.Process(int(parent.stdout.readline()))
            [java] = kernel.children()
            parent.kill()
        self.assert_ends(kernel)
        self.assert_ends(java)

    def test_java_ends_with_a_kernel_that_is_killed(self):
        self.run_cell("%%java\nRuntime.getRuntime().addShutdownHook(new Thread(() -> { while (true) {} }));")
        self.start_work("%%java\nwhile (true) {}")
        [java] = self.process.children()
        self.process.kill()
        self.assert_ends(java)

    def test_jupyter_run_prints_each_answer_once(self):
        with tempfile.TemporaryDirectory() as folder:
            pathlib.Path(folder, "one.ken").write_text(f"{KEPT} solve p set timeout 3\n{FERMAT}")
            command = [sys.executable, "-m", "jupyter_client.runapp", "--kernel=ken", "one.ken"]
            printed = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, text=True, check=True).stdout
        self.assertEqual((printed.count("1 world"), printed.count("timed out")), (1, 1))

    def assert_ends(self, process):
        deadline = time.monotonic() + PATIENCE
        while process.is_running() and time.monotonic() < deadline:
            try:
                if process.status() == psutil.STATUS_ZOMBIE:
                    return
            except psutil.NoSuchProcess:
                return
            time.sleep(0.1)
        self.assertFalse(process.is_running())

    def test_cvc5_ends_with_its_query(self):
        request = self.start_work("set solver cvc5\n" + FERMAT)
        [solver] = self.process.children()
        self.manager.interrupt_kernel()
        self.assertEqual(self.finish(request)[0]["status"], "error")
        self.assert_ends(solver)
        self.assertIn("timed out", self.text_of("set timeout 1\n" + FERMAT))
        for solver in self.process.children():
            self.assert_ends(solver)

    def test_jupyter_console(self):
        environment = {**os.environ, "JUPYTER_CONSOLE_TEST": "1"}
        with pexpect.spawn(sys.executable, ["-m", "jupyter_console", "--kernel=ken", "--simple-prompt"], env=environment, encoding="utf-8", timeout=PATIENCE) as console:
            for typed, shown in ((KEPT, "with agent a"), ("solve p", "1 world")):
                console.expect(r"In \[\d\]")
                # The console prompts before it has subscribed to output, and then waits for ever for what it missed.
                time.sleep(3)
                console.sendline(typed)
                console.expect(shown)


class Survival(KernelCase):
    def test_an_interrupt_stops_any_work(self):
        for name, code in ENDLESS.items():
            with self.subTest(name):
                self.run_cell("%%java\n1")
                request = self.start_work(code)
                self.manager.interrupt_kernel()
                self.assertEqual(self.finish(request)[0]["status"], "error")
                self.assert_intact()

    def test_sigint_interrupts_even_inside_z3(self):
        request = self.start_work(FERMAT)
        self.process.send_signal(signal.SIGINT)
        self.assertEqual(self.finish(request)[0]["ename"], "Interrupted")
        self.assert_intact()

    def test_java_cannot_end_or_jam_the_kernel(self):
        for ending in ("System.exit(0)", "Runtime.getRuntime().halt(1)", 'System.class.getMethod("exit", int.class).invoke(null, 1);'):
            self.assertIn("the Java process ended", self.text_of("%%java\n" + ending))
        self.assertEqual(self.text_of('%%java\nThread.currentThread().interrupt(); System.out.print("still"); display("here")'), "stillhere")
        self.assert_intact()


class SmallMachine(KernelCase):
    java_options = "-Xmx128m -Dken.z3.megabytes=60 -Dken.stack.megabytes=4"

    def test_running_out_of_room_loses_nothing(self):
        for code, advice in (
            (FACTORS, "unknown: .*(memory).*try"),
            ("model hard { var p[i in 1..40]: bool seen by all } set engine explicit solve true", "unknown: .*memory.*try"),
            ("model hard { var p[i in 1..60]: bool seen by all } set limit 1000000000 solve true", "unknown: .*memory.*try"),
            ("model hard { var p[i in 1..60000]: int seen by all } set engine smt check sum(p) != 1", "unknown: Z3 ran out of memory.*try"),
            ("check " + "not " * 500000 + "p", "too deeply.*break it up"),
            ("check 1 = count(p)" + " * 1" * 200000, "too deeply.*break it up"),
            ("%%java\n{ var all = new ArrayList<long[]>(); while (true) all.add(new long[1000000]); }", "out of memory.*keep less"),
            ("%%java\nvar all = new LinkedList<String>(); while (true) all.add(\"\");", "Java variables are gone.*keep less"),
        ):
            with self.subTest(code[:60]):
                self.assertRegex(self.text_of(code)[-1000:], re.compile(advice, re.DOTALL))
                self.assert_intact()

    def test_answers_fill_the_heap_only_while_java_holds_them(self):
        self.run_cell("model wide { var p[i in 1..12]: bool seen by all } set limit 5000")
        asking = '%%java\nvar all = new ArrayList<Answer>(); for (int i = 0; i < 400; ) { all.add(session.solve("true")); '
        self.assertEqual(self.text_of(asking + 'all.clear(); i++; } "done"'), "done")
        self.assertRegex(self.text_of(asking + "}"), "out of memory, and Java variables are gone")
        self.assertIn("4096 worlds", self.text_of("solve true"))
        self.assert_intact()


if __name__ == "__main__":
    unittest.main()
