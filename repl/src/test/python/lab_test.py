"""The kernel behind a Jupyter server, driven by JupyterLab's client library."""
import pathlib
import subprocess
import tempfile
import unittest

import browser

CLIENT = pathlib.Path(__file__).resolve().parent.parent / "node" / "lab.js"


class Lab(unittest.TestCase):
    def test_services(self):
        with tempfile.TemporaryDirectory() as folder, browser.jupyter_server(folder) as (address, token):
            subprocess.run(["node", CLIENT, address, token], check=True, timeout=180)


if __name__ == "__main__":
    unittest.main()
