"""Opens a notebook or a .ken file in JupyterLab in headless Chromium, and saves a picture of all of it.

The file is copied first, so it is never changed. The kernel `ken` must be installed. JupyterLab comes
from the virtual environment that KEN_LAB names, or else the one that .ci/run makes, or else the PATH.
For tests: `with browser.opened(path) as page` gives Selenium's driver; see also run_all and screenshot.
"""
import argparse
import contextlib
import json
import os
import pathlib
import secrets
import shutil
import socket
import subprocess
import tempfile
import time
import urllib.parse

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.ui import WebDriverWait

AS_ROOT = os.geteuid() == 0
LAB = pathlib.Path(os.environ.get("KEN_LAB") or pathlib.Path(__file__).resolve().parents[4] / ".ci" / "lab")
PATIENCE = 300
WIDTH = 1200
CHROMIUM_FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                  "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage", f"--window-size={WIDTH},900"]
OPEN = """return window.jupyterapp?.shell.currentWidget?.context?.isReady && document.querySelector('.cm-content')
    && !document.getElementById('jupyterlab-splash')"""
KERNEL_IDLE = "return jupyterapp.shell.currentWidget.sessionContext.session?.kernel?.status === 'idle'"
DRAWN = """return [...document.querySelectorAll('.jp-RenderedLatex')].every(output => output.querySelector('mjx-container'))
    && [...document.querySelectorAll('.jp-OutputArea img')].every(image => image.complete) && document.fonts.status === 'loaded'"""


def program(name):
    found = shutil.which(name, path=f"{LAB / 'bin'}{os.pathsep}{os.environ['PATH']}")
    if not found:
        raise FileNotFoundError(f"there is no {name} in {LAB} or on the PATH; .ci/run shows how to get it")
    return found


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def wait_until(page, script):
    WebDriverWait(page, PATIENCE).until(lambda _: page.execute_script(script), script)


def write_json(path, value):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(value))


def own_settings(home, dark):
    """An environment in which Jupyter keeps its settings and its trust in `home`, and asks no other host."""
    write_json(home / "config" / "jupyter_config.json", {
        "NotebookNotary": {"db_file": str(home / "trust.db"), "secret_file": str(home / "secret")},
        "LabApp": {"expose_app_in_browser": True, "news_url": None, "extension_manager": "readonly",
                   "check_for_updates_class": "jupyterlab.NeverCheckForUpdate"},
        "JupyterNotebookApp": {"expose_app_in_browser": True}})
    for plugin, settings in {
        "apputils-extension/themes": {"theme": "JupyterLab Dark" if dark else "JupyterLab Light"},
        "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
        # Otherwise only the cells in view are in the page.
        "notebook-extension/tracker": {"windowingMode": "none", "scrollPastEnd": False},
    }.items():
        write_json(home / "settings" / "@jupyterlab" / f"{plugin}.jupyterlab-settings", settings)
    folders = {"JUPYTER_CONFIG_DIR": "config", "JUPYTER_RUNTIME_DIR": "runtime",
               "JUPYTERLAB_SETTINGS_DIR": "settings", "JUPYTERLAB_WORKSPACES_DIR": "workspaces"}
    return {**os.environ, **{variable: str(home / name) for variable, name in folders.items()}}


@contextlib.contextmanager
def jupyter_server(folder, dark=False, trusting=(), app="lab"):
    """The address and token of a server on the loopback interface."""
    port, token = free_port(), secrets.token_hex(16)
    command = [program(f"jupyter-{app}"), "--no-browser", "--ip=127.0.0.1", f"--port={port}", "--port-retries=0",
               f"--IdentityProvider.token={token}"] + ["--allow-root"] * AS_ROOT
    with tempfile.TemporaryDirectory() as home, open(pathlib.Path(home, "log"), "w+") as log:
        environment = own_settings(pathlib.Path(home), dark)
        for notebook in trusting:
            subprocess.run([program("jupyter-trust"), notebook], env=environment, check=True, capture_output=True)
        with subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log) as server:
            try:
                while not is_listening(port):
                    if server.poll() is not None:
                        raise RuntimeError(pathlib.Path(log.name).read_text())
                    time.sleep(0.1)
                yield f"http://127.0.0.1:{port}/", token
            finally:
                server.terminate()


@contextlib.contextmanager
def opened(path, dark=False, trusted=False, app="lab"):
    """The page, with the file open in it. `app` is "lab" or "notebook"."""
    path = pathlib.Path(path).resolve()
    is_notebook = path.suffix == ".ipynb"
    with contextlib.ExitStack() as stack:
        folder = pathlib.Path(stack.enter_context(tempfile.TemporaryDirectory()))
        copy = shutil.copy(path, folder)
        for neighbour in path.parent.iterdir():
            if neighbour.name == "models" or (neighbour.suffix == ".ken" and neighbour != path):
                (folder / neighbour.name).symlink_to(neighbour)
        address, token = stack.enter_context(jupyter_server(folder, dark, [copy] * trusted, app))
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for flag in CHROMIUM_FLAGS + ["--no-sandbox"] * AS_ROOT:
            options.add_argument(flag)
        page = stack.enter_context(webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options))
        page.set_script_timeout(PATIENCE)
        view = "doc/tree" if app == "lab" else "notebooks" if is_notebook else "edit"
        page.get(f"{address}{view}/{urllib.parse.quote(path.name)}?token={token}")
        wait_until(page, OPEN)
        page.execute_script("jupyterapp.shell.collapseLeft()")
        if is_notebook:
            if not page.execute_script("return jupyterapp.serviceManager.kernelspecs.specs.kernelspecs.ken"):
                raise RuntimeError("the kernel is not installed; run `ken kernel install`")
            wait_until(page, KERNEL_IDLE)
            wait_until(page, DRAWN)
        yield page


def run_all(page):
    """Runs the notebook until its end or its first error. Jupyter trusts the outputs that it gets so."""
    page.execute_async_script("""
        const done = () => arguments[0]();
        jupyterapp.commands.execute('notebook:clear-all-cell-outputs')
            .then(() => jupyterapp.commands.execute('notebook:run-all-cells')).then(done, done)""")
    wait_until(page, KERNEL_IDLE)
    wait_until(page, DRAWN)


def screenshot(page, path):
    """The window is made as tall as the document, so that one picture has all of it."""
    for _ in range(2):
        hidden = page.execute_script("""
            const view = document.querySelector('.jp-WindowedPanel-outer') ?? document.querySelector('.cm-scroller');
            return view.scrollHeight - view.clientHeight""")
        page.set_window_size(WIDTH, page.get_window_size()["height"] + hidden)
        time.sleep(1)
    page.save_screenshot(str(path))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file")
    parser.add_argument("picture", help="the PNG file to write")
    parser.add_argument("--dark", action="store_true", help="in the dark theme")
    parser.add_argument("--trusted", action="store_true", help="let the saved outputs run scripts")
    parser.add_argument("--run", action="store_true", help="run all cells first; their new outputs are trusted")
    parser.add_argument("--app", choices=["lab", "notebook"], default="lab", help="JupyterLab, or Notebook 7")
    asked = parser.parse_args()
    with opened(asked.file, asked.dark, asked.trusted, asked.app) as page:
        if asked.run:
            run_all(page)
        screenshot(page, asked.picture)


if __name__ == "__main__":
    main()
