"""Opens a saved notebook in Jupyter in headless Chromium.

usage: browser.py NOTEBOOK SCREENSHOT.png    (saves a picture of the whole page)
"""
import contextlib
import os
import pathlib
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.ui import WebDriverWait

AS_ROOT = os.geteuid() == 0
CHROMIUM_FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                  "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage", "--window-size=1200,900"]
READY = """return window.Jupyter && Jupyter.notebook && Jupyter.notebook._fully_loaded && Jupyter.notebook.kernel
    && Jupyter.notebook.kernel.info_reply.status == 'ok' && !Jupyter.notebook.kernel_busy
    && window.MathJax && MathJax.isReady && !MathJax.Hub.queue.pending && !MathJax.Hub.queue.running"""


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def wait_until(page, script):
    WebDriverWait(page, 120).until(lambda _: page.execute_script(script))


@contextlib.contextmanager
def jupyter_server(folder):
    """The address and token of a server on the loopback interface."""
    port, token = free_port(), secrets.token_hex(16)
    command = [sys.executable, "-m", "notebook", "--no-browser", "--ip=127.0.0.1", f"--port={port}", f"--NotebookApp.token={token}"]
    with subprocess.Popen(command + ["--allow-root"] * AS_ROOT, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as server:
        try:
            while server.poll() is None and not is_listening(port):
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}/", token
        finally:
            server.terminate()


@contextlib.contextmanager
def opened(notebook):
    with contextlib.ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory())
        shutil.copy(notebook, folder)
        address, token = stack.enter_context(jupyter_server(folder))
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for flag in CHROMIUM_FLAGS + ["--no-sandbox"] * AS_ROOT:
            options.add_argument(flag)
        page = stack.enter_context(webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options))
        page.get(f"{address}notebooks/{pathlib.Path(notebook).name}?token={token}")
        wait_until(page, READY)
        yield page


if __name__ == "__main__":
    with opened(sys.argv[1]) as shown:
        shown.set_window_size(1200, shown.execute_script("return document.getElementById('notebook').scrollHeight") + 300)
        time.sleep(1)
        shown.save_screenshot(sys.argv[2])
