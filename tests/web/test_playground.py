"""The page at /, used as a person would."""

import json
import os
import subprocess
from urllib.parse import parse_qs, urlencode, urlsplit

from harness import Server
from page import MARKUP, PageTest
from selenium.webdriver import ActionChains, Keys

LARGE_EXAMPLE = "A large case"


class Playground(PageTest):
    def setUp(self):
        super().setUp()
        self.browser.execute_script("performance.clearResourceTimings()")

    def job_path(self):
        script = "return performance.getEntriesByType('resource').map((entry) => entry.name)"
        urls = self.browser.execute_script(script)
        return next(url for url in urls if "/v1/jobs/" in url).removeprefix(self.server.url)

    def run_as_curl(self, **environment):
        command = self.copied("curl")
        env = {**os.environ, **environment}
        reply = subprocess.run(command, shell=True, env=env, capture_output=True, check=True)
        return json.loads(reply.stdout)

    def assert_in_sight(self, selector):
        script = """const { top, bottom } = arguments[0].getBoundingClientRect();
                    return top >= 0 && bottom <= innerHeight"""
        self.assertTrue(self.browser.execute_script(script, self.find(selector)))

    def test_opens_on_a_result_with_its_picture(self):
        self.assertIn("Valuation14", self.load(self.server.url))
        self.assertRegex(self.outcome(), r"Time[\d.]+ (µs|ms|s)")
        for curve in ("p", "q"):
            self.assertIn("L", self.find(f"svg .curve-{curve} path").get_attribute("d"))
        self.assertEqual(self.texts(".count"), ["14"])
        self.screenshot("playground")

    def test_every_small_example_has_a_result(self):
        for number, example in enumerate(self.texts("#examples button")):
            if example != LARGE_EXAMPLE:
                self.choose(example)
                self.assertIn("Time", self.outcome(), example)
                self.assertNotIn("failed", self.text("#picture"), example)
                self.screenshot(f"example-{number}")

    def test_each_field_reaches_the_request(self):
        self.visit(P="y^2 - a", Q="y^2 - b x y")
        self.compute(operation="subresultants", extension="a^2 - 3", parameters="b", index="1")
        self.assertEqual(self.texts("#result .formula"), ["S1 = −bxy + a"])
        reply = self.run_as_curl()
        self.assertEqual(reply["subresultants"], [{"index": 1, "dense": [["a"], ["0", "-b"]]}])

        self.visit(P="y - x^2", Q="y - 4x + 4")
        self.compute(operation="multiplicity", **{"point/0": "2", "point/1": "4"})
        self.assertEqual(self.text("#result .formula"), "I(2, 4)(P, Q) = 2")
        self.assertEqual(self.run_as_curl()["multiplicity"], 2)

        self.compute(operation="resultant", ring="modulus", modulus="6")
        self.assertEqual(self.text("#result .formula"), "Resy(P, Q) = 4 + 2x + x^2")
        self.assertEqual(self.run_as_curl()["modulus"], "6")

        self.compute(ring="prime", characteristic="3")
        self.assertEqual(self.text("#result .formula"), "Resy(P, Q) = 1 + 2x + x^2")

    def test_marks_a_result_as_stale_while_the_input_differs(self):
        self.visit(P="y - x", Q="y + x")
        stale = self.find("#stale")
        self.assertFalse(stale.is_displayed())
        self.find("[name=Q]").send_keys("^2")
        self.assertTrue(stale.is_displayed())
        self.screenshot("stale")
        self.press(Keys.BACKSPACE, Keys.BACKSPACE)
        self.assertFalse(stale.is_displayed())
        self.fill(operation="leading-term")
        self.choose("Compute again")
        self.assertIn("2x + O(x^2)", self.outcome())
        self.assertFalse(stale.is_displayed())

    def test_the_address_holds_the_whole_request(self):
        names = {"eliminate": "s", "variable": "t", "syntax": "singular", "timeout": "9"}
        for members in [
            {"operation": "multiplicity", "P": "s2 - t3", "point": ["1/2", "-a"], **names}
            | {"characteristic": "7", "extension": "a^2 + 1"},
            {"operation": "subresultants", "P": "y² + b*x\n+ 1", "Q": "y^2 = c", "index": "1"}
            | {"modulus": "10", "parameters": "b, c", "k": "2", "at": "3"},
        ]:
            self.assertIn("Time", self.visit(**members))
            command, formula = self.copied("curl"), self.text("#result .formula")
            self.compute()
            link = self.browser.current_url
            self.assertEqual(self.copied("link"), link)
            self.assertEqual(
                parse_qs(urlsplit(link).fragment), parse_qs(urlencode(members, doseq=True))
            )
            self.load(link)
            self.assertEqual(self.copied("curl"), command)
            self.assertEqual(self.text("#result .formula"), formula)

    def test_back_returns_to_the_request_before(self):
        self.visit(P="y - x", Q="y - 5")
        self.assertIn("= −7 + x", self.compute(Q="y - 7"))
        self.browser.back()
        self.wait_for(lambda: "= −5 + x" in self.outcome())

    def test_an_address_cannot_choose_the_route_or_the_key(self):
        self.assertIn("= 2x", self.visit(operation="../jobs", P="y - x", Q="y + x", key="abc"))
        self.assertEqual(self.find("[name=key]").get_property("value"), "")

    def test_copies_the_result_to_the_clipboard(self):
        grant = {"permissions": ["clipboardReadWrite", "clipboardSanitizedWrite"]}
        self.browser.execute_cdp_cmd("Browser.grantPermissions", grant)
        self.visit(P=f"y - {10**40} x", Q="y")
        self.copied("result")
        self.wait_for(lambda: "Copied" in self.text("#copied-result"))
        pasted = self.browser.execute_script("return navigator.clipboard.readText()")
        self.assertEqual(pasted, f"{10**40}*x")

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
        self.assertIn(f"= x^{degree} + O(", self.visit(**texts, k=degree + 1))
        job = self.job_path()
        self.wait_for(lambda: self.server.get(job).status == 404)

    def test_solutions_and_factors_have_their_views(self):
        curves = {"operation": "solve", "P": "x^2 + y^2 = 3", "Q": "(y - 1)^2"}
        self.visit(**curves, box="0,,,", digits=5, orbits="true")
        self.assertEqual(
            [cell.text for cell in self.find_all(".points td")], ["≈ 1.4142", "≈ 1", "2"]
        )
        self.assertIn("where", self.outcome())
        self.screenshot("solutions")
        self.assertIn("−2(y − x)", self.visit(operation="factor", P="2x^2 - 2y^2"))
        self.assertIn("There are none", self.visit(operation="roots", P="t^2 + 1", over="real"))

    def test_points_at_an_error(self):
        self.visit(P="y", Q="x")
        self.assertIn("line 2, column 7", self.compute(Q="y² − x\n+ 2 · ? + 1"))
        self.assertEqual(self.text("mark"), "?")
        focused = self.browser.switch_to.active_element
        self.assertEqual(focused.get_attribute("name"), "Q")
        self.assertEqual(focused.get_property("selectionStart"), 13)
        self.screenshot("problem")
        self.compute(Q="y")
        self.assertEqual(self.find_all("[aria-invalid]"), [])

    def test_a_remedy_names_a_field_and_can_be_applied(self):
        shown = self.visit(P="y - b*x", Q="y + 1")
        self.assertIn("enter b under “Parameters”", shown)
        self.assertNotIn('"parameters"', shown)
        self.screenshot("remedy")
        self.choose("Apply")
        self.assertIn("Res", self.outcome())
        self.assertEqual(self.find("[name=parameters]").get_property("value"), "b")

        self.visit(P="y - x", Q="y + 7", characteristic=6)
        self.choose("Apply")
        self.assertIn("= 1 + x", self.outcome())
        self.assertEqual(self.find("[name=ring]").get_property("value"), "modulus")

    def test_markup_stays_text(self):
        texts = "P Q k at eliminate variable timeout characteristic modulus extension parameters"
        cases = [(name, {name: MARKUP}) for name in texts.split()] + [
            ("index", {"operation": "subresultants", "index": MARKUP}),
            ("point/1", {"operation": "multiplicity", "point": ["0", MARKUP]}),
        ]
        for name, members in cases:
            with self.subTest(name):
                self.visit(**{"P": "y^2 - x", "Q": "y^2 + x", **members})
                self.assertEqual(self.find("[aria-invalid]").get_attribute("name"), name)
                self.assertEqual(self.run_as_curl()["detail"], self.text(".problem p"))
                self.assertEqual(self.find_all("main img, main b"), [])

    def test_keyboard_alone(self):
        self.load(self.server.url)
        self.press(Keys.TAB * (len(self.find_all("header a, #examples button")) + 2))
        self.assertEqual(self.browser.switch_to.active_element.get_attribute("name"), "P")
        for text in ("y - x", "y + x"):
            actions = ActionChains(self.browser)
            actions.key_down(Keys.CONTROL).send_keys("a").key_up(Keys.CONTROL).perform()
            self.press(text, Keys.TAB)
        self.press("1", Keys.ENTER)
        self.assertIn("= 0 + O(x)", self.outcome())

    def test_api_key(self):
        key = "a-key-for-the-playground-test"
        self.addCleanup(self.load, self.server.url)
        with Server(env={"TRUNCRES_API_KEY": key}) as guarded:
            self.load(guarded.url)
            self.assertEqual(self.browser.switch_to.active_element.get_attribute("name"), "key")
            self.assertIn("Valuation14", self.compute(key=key))
            self.assertEqual(self.run_as_curl(TRUNCRES_API_KEY=key)["valuation"], 14)
            self.assertEqual(self.texts(".count"), ["14"])
            for shared in (self.copied("curl"), self.copied("link"), self.browser.current_url):
                self.assertNotIn(key, shared)
        self.assertIn("The request failed", self.compute())

    def test_the_result_is_in_sight_on_a_phone(self):
        self.emulate(width=340, scheme="dark", height=640)
        self.load(self.server.url)
        self.assert_in_sight("#result .formula")
        self.screenshot("phone")
        self.compute(Q="y - x")
        self.assert_in_sight("#result .formula")
        self.compute(Q="y - ?")
        self.assert_in_sight("#problem")

    def test_long_formulas_fit_a_phone(self):
        self.emulate(width=340, scheme="dark", height=1700)
        for p in (f"(y + {3**90}/{7**60} x + 1)^9", "(y + x + a + b + c)^4"):
            self.assertIn("Time", self.visit(P=p, Q="y - 1", parameters="a, b, c"))
            self.assert_fits_the_width()
        self.screenshot("phone-long")

    def test_loads_nothing_from_elsewhere(self):
        policy = self.server.get("/").headers["Content-Security-Policy"]
        self.assertIn("default-src 'none'", policy)
        self.assertNotRegex(policy, r"unsafe|http|\*")
