"""Cheryl's notebook in a real browser: as a student first opens it, and after Run All."""
import pathlib
import unittest

import browser

NOTEBOOK = pathlib.Path(__file__).resolve().parents[4] / "notebooks" / "cheryl.ipynb"
TYPESET = "return document.querySelectorAll('.output_latex .MathJax .math').length > 0"
SEEN = """
    const all = selector => [...document.querySelectorAll(selector)];
    return {pictures: all('.output_area img').filter(image => image.naturalWidth > 300).length,
            faults: all('.output_error, .merror, .noError').length,
            undefinedMacros: all('.MathJax [style*="color: red"]').length,
            answered: all('.output_area table').some(table => /^month\\s+day\\s+July\\s+16$/.test(table.innerText.trim()))}"""
RUN_ALL = "Jupyter.notebook.clear_all_output(); Jupyter.notebook.execute_all_cells()"
OVERLAPS = """
    const holder = document.body.appendChild(document.createElement('div'));
    let overlaps = 0;
    for (const image of document.querySelectorAll('.output_area img')) {
      holder.innerHTML = atob(image.src.split(',')[1]);
      const boxes = [...holder.querySelectorAll('text')].map(text => text.getBoundingClientRect());
      overlaps += boxes.filter((a, i) => boxes.slice(0, i).some(b => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)).length;
    }
    return overlaps"""


class Cheryl(unittest.TestCase):
    def test_formulas_are_typeset_and_pictures_are_clean(self):
        with browser.opened(NOTEBOOK) as page:
            for action in ("", RUN_ALL):
                page.execute_script(action)
                browser.wait_until(page, TYPESET)
                browser.wait_until(page, browser.READY)
                self.assertEqual(page.execute_script(SEEN), {"pictures": 2, "faults": 0, "undefinedMacros": 0, "answered": True})
            self.assertEqual(page.execute_script(OVERLAPS), 0)


if __name__ == "__main__":
    unittest.main()
