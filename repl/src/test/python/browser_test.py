"""Ken in a real browser: highlighting, and Cheryl's notebook as a student opens it and after Run All."""
import json
import pathlib
import tempfile
import unittest

import browser

NOTEBOOK = pathlib.Path(__file__).resolve().parents[4] / "notebooks" / "cheryl.ipynb"
SEEN = r"""
    const all = selector => [...document.querySelectorAll(selector)];
    return {dark: document.body.dataset.jpThemeLight === 'false',
            typeset: all('.jp-OutputArea mjx-container').length > 0,
            pictures: all('.jp-OutputArea :is(img, svg, iframe)').some(image => image.getBoundingClientRect().width > 300),
            faults: all('mjx-merror, mjx-container [style*="color: red"], [data-mime-type="application/vnd.jupyter.stderr"], '
                        + '[data-mime-type="application/vnd.jupyter.error"]').length,
            answered: all('.jp-OutputArea table').some(table => /^month\s+day\s+July\s+16$/.test(table.innerText.trim()))}"""
EXERCISE_ERRORS = """
    return jupyterapp.shell.currentWidget.content.widgets.filter(cell => cell.model.getMetadata('tags')?.includes('exercise'))
        .map(cell => cell.model.outputs.toJSON().flatMap(output => output.ename ?? []))"""
OVERLAPS = """
    const holder = document.body.appendChild(document.createElement('div'));
    const overlaps = [...document.querySelectorAll('.jp-OutputArea img[src^="data:image/svg+xml;base64"]')].map(image => {
      holder.innerHTML = atob(image.src.split(',')[1]);
      const boxes = [...holder.querySelectorAll('text')].map(text => text.getBoundingClientRect());
      return boxes.filter((a, i) => boxes.slice(0, i).some(b => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)).length;
    });
    holder.remove();
    return overlaps"""

KEN = """// Ann's model
model m { agents ann  var at: 0..12 seen by ann }
check Kv[ann] at -> count(true) = 1 at at > 3
plan B[ann] p using peek within 2  # and so on
load "it's.ken"
"""
JAVA = '%%java\nfor (var model : List.of("check")) {} /* why */'
# For each piece of coloured text in an editor, the theme's colours that it has.
COLOURS = """
    const probe = document.body.appendChild(document.createElement('span'));
    const themed = ['keyword', 'comment', 'string', 'number', 'def', 'builtin', 'meta'].map(role => {
      probe.style.color = `var(--jp-mirror-editor-${role}-color)`;
      return [role, getComputedStyle(probe).color];
    });
    return [...document.querySelectorAll('.cm-content')[arguments[0]].querySelectorAll('.cm-line span')].map(span =>
      [span.textContent, themed.filter(([, colour]) => colour === getComputedStyle(span).color).map(([role]) => role)])"""


class Cheryl(unittest.TestCase):
    def check(self, dark, trusted):
        right = {"dark": dark, "typeset": True, "pictures": True, "faults": 0, "answered": True}
        with browser.opened(NOTEBOOK, dark=dark, trusted=trusted) as page:
            self.assertEqual(page.execute_script("return jupyterapp.shell.currentWidget.content.widgets"
                                                 ".filter(cell => cell.model.outputs?.length).every(cell => cell.model.trusted)"), trusted)
            self.assertEqual(page.execute_script(SEEN), right)
            if not trusted:
                self.assertEqual(set(page.execute_script(OVERLAPS)), {0})
            browser.run_all(page)
            # The one fault is the first exercise, at which Run All stops.
            self.assertEqual(page.execute_script(SEEN), {**right, "faults": 1})
            self.assertEqual(page.execute_script(EXERCISE_ERRORS), [["ExpectFailed"], [], []])

    def test_light_and_untrusted(self):
        self.check(dark=False, trusted=False)

    def test_dark_and_trusted(self):
        self.check(dark=True, trusted=True)


class Highlighting(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.file = pathlib.Path(folder.name, "sample.ken")
        self.file.write_text(KEN)
        # As release 0.1 saved it: the kernel's own word must replace the mode.
        self.notebook = self.file.with_suffix(".ipynb")
        self.notebook.write_text(json.dumps({
            "nbformat": 4, "nbformat_minor": 4,
            "metadata": {"kernelspec": {"name": "ken", "display_name": "Ken", "language": "ken"},
                         "language_info": {"name": "ken", "codemirror_mode": "python"}},
            "cells": [{"cell_type": "code", "source": source, "metadata": {}, "outputs": [], "execution_count": None} for source in (KEN, JAVA)]}))

    def coloured(self, page, editor, first):
        browser.wait_until(page, f"return document.querySelectorAll('.cm-content')[{editor}].querySelector('span')?.textContent === {json.dumps(first)}")
        pieces = page.execute_script(COLOURS, editor)
        return lambda role: [text for text, roles in pieces if role in roles]

    def assert_ken(self, page):
        of = self.coloured(page, 0, "// Ann's model")
        self.assertEqual(of("comment"), ["// Ann's model", "# and so on"])
        self.assertEqual(of("string"), ['"it\'s.ken"'])
        # A theme may give functions the keywords' colour.
        self.assertEqual([word for word in of("keyword") if word not in ("count", "true")],
                         "model agents var seen by check at plan using within load".split())
        self.assertEqual(of("def"), ["Kv", "B"])
        self.assertIn("count", of("builtin"))
        self.assertIn("12", of("number"))

    def test_cells_in_lab_and_notebook(self):
        for app, dark in (("lab", True), ("notebook", False)):
            with self.subTest(app), browser.opened(self.notebook, dark=dark, app=app) as page:
                self.assert_ken(page)
                of = self.coloured(page, 1, "%%java")
                self.assertEqual((of("keyword"), of("string"), of("comment")), (["for", "var"], ['"check"'], ["/* why */"]))

    def test_a_file_and_the_logo(self):
        with browser.opened(self.file) as page:
            self.assert_ken(page)
            self.assertEqual(page.execute_async_script("""
                const logos = Object.values(jupyterapp.serviceManager.kernelspecs.specs.kernelspecs.ken.resources)
                    .map(source => Object.assign(new Image(), {src: source}));
                Promise.all(logos.map(logo => logo.decode())).then(() => logos.map(logo => logo.naturalWidth).sort(), String).then(arguments[0])"""),
                [32, 64, 64])


if __name__ == "__main__":
    unittest.main()
