"""The page at /, used as a person would."""

import json
import os
import subprocess

from browser import BrowserTest
from harness import Server
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select

MARKUP = "<img src=x onerror=alert(1)><b>'\"&amp;"
LARGE_EXAMPLE = "A large case"


class Playground(BrowserTest):
    def setUp(self):
        super().setUp()
        self.browser.get(self.server.url)
        self.outcome()

    def outcome(self):
        return self.wait_for(lambda: self.text("#result"))

    def fill(self, **values):
        for name, value in values.items():
            control = self.find(f"[name={name}]")
            if self.find_all(f"details:not([open]) [name={name}]"):
                self.find("summary").click()
            if control.tag_name == "select":
                Select(control).select_by_value(value)
            else:
                control.clear()
                control.send_keys(value)

    def compute(self, **values):
        self.fill(**values)
        self.find(".primary").click()
        return self.outcome()

    def choose(self, example):
        next(chip for chip in self.find_all("#examples button") if chip.text == example).click()

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def job_path(self):
        script = "return performance.getEntriesByType('resource').map((entry) => entry.name)"
        urls = self.browser.execute_script(script)
        return next(url for url in urls if "/v1/jobs/" in url).removeprefix(self.server.url)

    def run_as_curl(self, **environment):
        self.find("#copy").click()
        command = self.text("#curl")
        env = {**os.environ, **environment}
        reply = subprocess.run(command, shell=True, env=env, capture_output=True, check=True)
        return json.loads(reply.stdout)

    def test_opens_on_a_result_with_its_picture(self):
        self.assertIn("Valuation14", self.outcome())
        self.assertRegex(self.outcome(), r"Time[\d.]+ (µs|ms|s)")
        for curve in ("p", "q"):
            self.assertIn("L", self.find(f"svg .curve-{curve}").get_attribute("d"))
        self.screenshot("playground")

    def test_sets_signs_fractions_and_the_point_of_expansion(self):
        self.compute(P="y + x^3/2", Q="2y = 2", k="3", at="-1")
        self.assertEqual(
            self.text("#result .formula"),
            "Resy(P, Q) = −1 − 3(x + 1) + 3(x + 1)^2 + O((x + 1)^3)",
        )
        self.assertEqual(self.text("#operands .formula"), "P = y + 1/2x^3")

    def test_shows_warnings_beside_the_result(self):
        self.compute(P="cusp := y^2 - x^3", Q="y - x")
        self.assertIn("P: 'cusp :=' was dropped", self.text("#result .warning"))
        self.compute(P="y^2 - x^3")
        self.assertEqual(self.find_all("#result .warning"), [])

    def test_prime_field_and_own_names(self):
        self.compute(P="s - t", Q="s - 3", field="prime", characteristic="7", eliminate="s")
        self.assertEqual(self.text("#result .formula"), "Ress(P, Q) = 4 + t")
        self.assertIn("modulo 7", self.text("#operands"))
        self.assertEqual(self.find_all("figure"), [])

    def test_each_operation_with_and_without_an_answer(self):
        for operation, p, q, expected in [
            ("resultant", "y - x", "y^2 - x^2", "= 0Valuationnone"),
            ("leading-term", "y - x^2", "y + x^2", "= 2x^2 + O(x^3)"),
            ("leading-term", "y", "y^2", "no non-zero term"),
            ("pseudo-inverse", "y - x^2", "y + x^2", "x^2 + O(x^3)U = −1/2V = 1/2"),
            ("pseudo-inverse", "y", "y^2", "no pseudo-inverse"),
        ]:
            self.assertIn(expected, self.compute(operation=operation, P=p, Q=q))
        self.assertIn("= 4x^3", self.compute(operation="discriminant", P="y^2 - x^3"))

    def test_rings_mark_the_common_real_points_on_the_line(self):
        for p, q, count in [
            ("x^2 + y^2 - 2", "(y^2 - 2)^2 + x", 2),
            ("y^3 - y + x", "y^2 - x", 1),
            ("y^2 + 1", "y^2 + 1 + x", 0),
            ("x", "y^3 - y", 3),
        ]:
            self.compute(P=p, Q=q)
            self.assertEqual(len(self.find_all("svg circle")), count, (p, q))

    def test_every_small_example_has_a_result(self):
        for example in [chip.text for chip in self.find_all("#examples button")]:
            if example != LARGE_EXAMPLE:
                self.choose(example)
                self.assertIn("Time", self.outcome(), example)
                self.screenshot(example.lower().replace(" ", "-"))

    def test_a_large_case_shows_progress_and_can_be_cancelled(self):
        self.choose(LARGE_EXAMPLE)
        self.wait_for(lambda: self.find("#progress").get_property("value") > 0)
        self.screenshot("progress")
        job = self.job_path()
        self.find("#cancel").click()
        self.assertEqual(self.outcome(), "Cancelled.")
        self.wait_for(lambda: self.server.get(job).status == 404)

    def test_a_job_gives_its_result_and_is_removed(self):
        # Res(P, P + x) = x^deg(P). The degree is the first that the page will leave to a job.
        for degree in range(50, 1000, 10):
            texts = {"P": f"(y + x + 2)^{degree}", "Q": f"(y + x + 2)^{degree} + x"}
            request = {**texts, "characteristic": 0, "k": degree + 1}
            if self.server.post("/v1/inspect", request).json["estimate"]["seconds"] > 0.3:
                break
        self.assertIn(f"= x^{degree} + O(", self.compute(**texts, k=str(degree + 1)))
        job = self.job_path()
        self.wait_for(lambda: self.server.get(job).status == 404)

    def test_points_at_an_error(self):
        self.assertIn("line 2, column 7", self.compute(Q="y² − x\n+ 2 · ? + 1"))
        self.assertEqual(self.text("mark"), "?")
        focused = self.browser.switch_to.active_element
        self.assertEqual(focused.get_attribute("name"), "Q")
        self.assertEqual(focused.get_property("selectionStart"), 13)
        self.screenshot("problem")
        self.compute(Q="y")
        self.assertEqual(self.find_all("[aria-invalid]"), [])

    def test_markup_stays_text(self):
        for name in ("P", "Q", "k", "at", "eliminate", "variable", "timeout", "characteristic"):
            with self.subTest(name):
                self.choose("Characteristic 2")
                self.compute(**{name: MARKUP})
                self.assertEqual(self.find("[aria-invalid]").get_attribute("name"), name)
                self.assertEqual(self.run_as_curl()["detail"], self.text(".problem p"))
                self.assertEqual(self.find_all("main img, main b"), [])

    def test_keyboard_alone(self):
        while self.browser.switch_to.active_element.get_attribute("name") != "P":
            self.press(Keys.TAB)
        for text in ("y - x", "y + x"):
            actions = ActionChains(self.browser)
            actions.key_down(Keys.CONTROL).send_keys("a").key_up(Keys.CONTROL).perform()
            self.press(text, Keys.TAB)
        self.press(Keys.TAB, "1", Keys.ENTER)
        self.assertIn("= 0 + O(x)", self.outcome())

    def test_api_key(self):
        key = "a-key-for-the-playground-test"
        with Server(env={"TRUNCRES_API_KEY": key}) as guarded:
            self.browser.get(guarded.url)
            self.outcome()
            self.assertEqual(self.browser.switch_to.active_element.get_attribute("name"), "key")
            self.assertIn("Valuation14", self.compute(key=key))
            self.assertEqual(self.run_as_curl(TRUNCRES_API_KEY=key)["valuation"], 14)
            self.assertNotIn(key, self.text("#curl"))
        self.assertIn("The request failed", self.compute())

    def test_narrow_screen(self):
        self.emulate(width=340, scheme="dark", height=1700)
        self.screenshot("playground-narrow")
        self.compute(P=f"(y + {3**90}/{7**60} x + 1)^9")
        self.assert_fits_the_width()

    def test_loads_nothing_from_elsewhere(self):
        policy = self.server.get("/").headers["Content-Security-Policy"]
        self.assertIn("default-src 'none'", policy)
        self.assertNotRegex(policy, r"unsafe|http|\*")
