"""Clicks through live pictures in JupyterLab, and looks at what is left where scripts cannot run."""
import contextlib
import pathlib
import tempfile
import unittest

import nbclient
import nbformat
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By

import browser

CELLS = [
    """model room { agents sally, anne  var marble: {basket, box} seen by none  init marble = basket }
       model later = room after { secretly hidden from sally { marble := box } }""",
    "show",
    """model cheryl {
         agents albert, bernard
         var month: {May, June, July, August} seen by albert
         var day: 14..19 seen by bernard
         init (month, day) in {(May, 15), (May, 16), (May, 19), (June, 17), (June, 18),
                               (July, 14), (July, 16), (August, 14), (August, 15), (August, 17)}
       }""",
    """trace {
         announce not Kv[albert] day and K[albert] not Kv[bernard] month
         announce Kv[bernard] month
         announce Kv[albert] day
       }""",
    "model marks { agents a  var b, script: 0..1 seen by none }",
    "show where b<script or script>b",
    """show later to "later.html" """,
]


class Picture:
    """A live picture, as someone sees and uses it."""

    def __init__(self, page, number):
        self.page = page
        self.root = page.find_elements(By.CLASS_NAME, "ken-picture")[number].shadow_root

    def all(self, selector):
        return [each for each in self.root.find_elements(By.CSS_SELECTOR, selector) if each.is_displayed()]

    def one(self, selector, text=None):
        (found,) = [each for each in self.all(selector) if text in (None, each.text)]
        return found

    def labels(self, selector):
        return [each.text for each in self.all(f"{selector} text")]

    def click(self, selector, text=None):
        ActionChains(self.page).click(self.one(selector, text)).perform()

    def status(self):
        return [" ".join(line.get_property("innerText").split()) for line in self.all("[role=status] p")]

    def offered(self):
        return [button.text for button in self.all("[role=status] button")]

    def lines(self):
        return [line for line in self.root.find_elements(By.CSS_SELECTOR, ".p:not(.off) [data-ends]")
                if line.value_of_css_property("display") != "none"]


class PicturesTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        stack = contextlib.ExitStack()
        cls.addClassCleanup(stack.close)
        cls.folder = pathlib.Path(stack.enter_context(tempfile.TemporaryDirectory()))
        cls.path = cls.folder / "pictures.ipynb"
        notebook = nbformat.v4.new_notebook(
            cells=[nbformat.v4.new_code_cell(cell) for cell in CELLS],
            metadata={"kernelspec": {"name": "ken", "display_name": "Ken", "language": "ken"}})
        nbclient.NotebookClient(notebook, timeout=browser.PATIENCE).execute(cwd=cls.folder)
        nbformat.write(notebook, cls.path)
        cls.page = stack.enter_context(browser.opened(cls.path, trusted=True))
        # With all of it in view, JupyterLab has no cause to scroll between two clicks.
        cls.page.set_window_size(browser.WIDTH, 3000)

    def test_sally_believes_that_the_marble_is_in_the_basket(self):
        picture = Picture(self.page, 0)
        self.assertEqual(picture.labels(".unreal"), ["basket"])
        picture.click(".w text", "box")
        picture.click("p>button", "sally")
        self.assertEqual(picture.labels(".here"), ["box"])
        self.assertEqual(picture.labels(".lit"), ["basket", "box"])
        self.assertEqual(picture.labels(".believed"), ["basket"])
        self.assertEqual(picture.status(), ["At marble = box:", "sally considers possible basketbox but believes possible only basket"])

        # From the world that Sally believes in, Anne too has the marble in the basket.
        picture.all("[role=status] button")[-1].click()
        picture.click("p>button", "anne")
        self.assertEqual(picture.status()[0], "At marble = basket (unreal):")
        self.assertEqual(picture.labels(".believed"), ["basket"])
        picture.one("svg").send_keys(Keys.ARROW_RIGHT)
        self.assertEqual(picture.labels(".lit"), ["box"])

        (arrow,) = picture.lines()
        before, box = arrow.get_attribute("d"), picture.one(".here")
        top = box.rect["y"]
        ActionChains(self.page).drag_and_drop_by_offset(box, 0, 15).perform()
        self.assertAlmostEqual(box.rect["y"], top + 15, delta=2)
        self.assertNotEqual(arrow.get_attribute("d"), before)
        width = box.rect["width"]
        picture.click("p>button", "+")
        self.assertAlmostEqual(box.rect["width"], width * 1.25, delta=2)
        picture.one("[title='Show sally']").send_keys(Keys.SPACE)
        self.assertEqual(picture.lines(), [])

    def test_cheryls_trace_by_keyboard(self):
        picture = Picture(self.page, 1)
        picture.click(".w text", "July, 16")
        picture.one("p>button", "bernard").send_keys(Keys.ENTER)
        seen = []
        for _ in range(4):
            seen.append((len(picture.all("[data-i]")), len(picture.all(".struck")), picture.offered()))
            picture.one("[type=range]").send_keys(Keys.ARROW_RIGHT)
        self.assertEqual(seen, [(10, 0, ["May, 16", "July, 16"]), (5, 5, ["July, 16"]), (3, 2, ["July, 16"]), (1, 2, ["July, 16"])])
        picture.click("p>button", "all steps")
        self.assertEqual(len(picture.all("[data-i]")), 19)

    def test_users_text_stays_text(self):
        self.assertIn("b<script or script>b holds", Picture(self.page, 2).one("small").text)

    def test_tables_are_folded_under_the_picture(self):
        details = self.page.find_element(By.CSS_SELECTOR, ".ken-picture + details")
        self.assertEqual(details.text, "model later: 1 world and 1 unreal world")
        details.find_element(By.TAG_NAME, "summary").click()
        self.assertIn("who sees it", details.text)

    def test_a_saved_page_is_live_and_loads_nothing(self):
        notebook = self.page.current_window_handle
        self.page.switch_to.new_window("tab")
        self.addCleanup(self.page.switch_to.window, notebook)
        self.addCleanup(self.page.close)
        self.page.get((self.folder / "later.html").as_uri())
        picture = Picture(self.page, 0)
        picture.click("p>button", "sally")
        self.assertEqual(picture.labels(".believed"), ["basket"])
        self.assertEqual(self.page.execute_script("return performance.getEntriesByType('resource').length"), 0)

    def test_an_untrusted_notebook_has_still_pictures_even_beside_a_live_one(self):
        with browser.opened(self.path) as page:
            script = self.page.execute_script("return document.querySelector('.ken-picture>script').text")
            page.execute_script(script)
            self.assertEqual(page.execute_script("""
                return [...document.querySelectorAll('.ken-picture')].map(host => !host.shadowRoot && host.firstChild.naturalWidth > 0)"""),
                [True] * 3)


if __name__ == "__main__":
    unittest.main()
