"""The picture: what it marks, what it says, and how it moves."""

from page import PageTest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin

CIRCLE = "x^2 + y^2 = 1"

# In pixels within the picture, after the next frame.
BOXES = """
const [selector, done] = arguments;
requestAnimationFrame(() => done([...document.querySelectorAll(selector)].map((node) => {
  const { x, y, width, height } = node.getBBox();
  return { x: x + width / 2, y: y + height / 2, width, height };
})));
"""


class Picture(PageTest):
    def marks(self, **members):
        self.assertIn("Time", self.visit(**members))
        listed = self.texts("#marks button")
        self.assertEqual(len(self.find_all("svg .mark")), len(listed), "not all are in view")
        return listed

    def boxes(self, selector):
        return self.browser.execute_async_script(BOXES, f"#plot {selector}")

    def circle(self):
        """The centre and the diameter of P."""
        [box] = self.boxes(".curve-p path")
        return box["x"], box["y"], box["width"]

    def assert_circle(self, *expected):
        for actual, wanted in zip(self.circle(), expected):
            self.assertAlmostEqual(actual, wanted, delta=2)

    def point_at(self, x, y):
        plot = self.find("#plot")
        offsets = (x - plot.size["width"] / 2, y - plot.size["height"] / 2)
        return ActionChains(self.browser, 0).move_to_element_with_offset(plot, *map(round, offsets))

    def accept_offer(self):
        self.find("#question button").click()
        self.wait_for(lambda: "Computing" not in self.text("#question"))
        return self.texts("#question p")[-1]

    def touch(self, *moments):
        """Each moment lists where the fingers are."""
        script = "return document.querySelector('#plot').getBoundingClientRect()"
        corner = self.browser.execute_script(script)
        for n, fingers in enumerate([*moments, []]):
            kind = "touchEnd" if not fingers else "touchMove" if n else "touchStart"
            points = [{"x": corner["x"] + x, "y": corner["y"] + y} for x, y in fingers]
            event = {"type": kind, "touchPoints": points}
            self.browser.execute_cdp_cmd("Input.dispatchTouchEvent", event)

    def test_marks_no_near_miss(self):
        for p, q in [("y^2 - 2", "y - 1.414213562"), (CIRCLE, "y = 1 + 1/10^30")]:
            self.assertEqual(self.marks(P=p, Q=q), [])
            self.assertEqual(self.text("#findings"), "The curves meet at no real point.")
        self.assertIn("numerically", self.text("#legend"))

    def test_marks_no_meeting_that_is_complex_or_at_infinity(self):
        self.assertEqual(self.marks(P="y^2 + 1", Q="y^2 + 1 + x"), [])
        self.assertEqual(self.marks(P="x y = 1", Q="x y = 2"), [])

    def test_marks_every_real_meeting(self):
        for p, q, expected in [
            ("y = x - 0.7", "y = (x - 0.7)^2 + x - 0.7", ["(7/10, 0)"]),
            ("y^2 = (x - 0.7)^3", "y", ["(7/10, 0)"]),
            ("x", "y^3 - y", ["(0, −1)", "(0, 0)", "(0, 1)"]),
            ("x^2 + y^2 - 2", "x", ["≈ (0, −1.4142)", "≈ (0, 1.4142)"]),
            ("x^2 + y^2", "y - x", ["(0, 0)"]),
        ]:
            self.assertEqual(self.marks(P=p, Q=q, at="0.7"), expected)

    def test_draws_repeated_factors_and_isolated_points(self):
        self.visit(P="(x^2 + y^2 - 1)^2", Q="(x - 1/3)^2 + (y - 1/7)^2")
        x, y, diameter = self.circle()
        [dot] = self.boxes(".dot")
        self.assertAlmostEqual(dot["x"], x + diameter / 6, delta=1)
        self.assertAlmostEqual(dot["y"], y - diameter / 14, delta=1)
        self.assertIn("P has a repeated factor", self.text("#findings"))

    def test_draws_branches_that_are_closer_than_a_pixel(self):
        self.visit(P="(y - 1/3)^2 = 1/10^12", Q=CIRCLE)
        self.assertGreater(self.circle()[2], self.find("#plot").size["width"] - 5)

    def test_tells_of_a_shared_component(self):
        for p, q, factor, others in [
            ("x", "x", "x", []),
            ("x(y-1)", "x(y-2)", "x", []),
            ("(y - x^2)(x - 3)", "(2y - 2x^2) y", "y − x^2", ["(3, 0)"]),
        ]:
            self.assertEqual(self.marks(P=p, Q=q, eliminate="y"), others)
            self.assertIn(f"share the factor {factor},", self.text("#findings"))
            self.assertGreater(self.boxes(".curve-shared path")[0]["height"], 100)

    def test_marks_the_singular_points_of_one_curve(self):
        self.assertEqual(self.marks(operation="multiplicity", P="y^2 = x^2 (x + 1)"), ["(0, 0)"])
        self.choose("(0, 0)")
        self.assertIn("Milnor number 1", self.accept_offer())

    def test_fits_curves_of_any_size_and_place(self):
        height = self.find("#plot").size["height"]
        for p in [
            "x^2 + y^2 = 10000",
            "x^2 + y^2 = 1/10^12",
            "x^2 + (y - 10^9)^2 = 1",
            "x^30 + y^30 = 10^60",
        ]:
            self.visit(operation="discriminant", P=p)
            [box] = self.boxes(".curve-p path")
            self.assertAlmostEqual(box["width"], box["height"], delta=2)
            self.assertTrue(height / 3 < box["height"] < height - 10, (p, box))
        self.visit(operation="discriminant", P="x + y = 10^6")
        self.assertGreater(self.circle()[2], 100)

    def test_moves_by_mouse(self):
        self.visit(operation="discriminant", P=CIRCLE)
        x, y, diameter = self.circle()
        self.point_at(x, y).click_and_hold().move_by_offset(40, -20).release().perform()
        self.assert_circle(x + 40, y - 20, diameter)
        self.assertFalse(self.find("#offer").is_displayed())
        middle = ScrollOrigin.from_element(self.find("#plot"))
        ActionChains(self.browser).scroll_from_origin(middle, 0, 200).perform()
        self.wait_for(lambda: self.circle()[2] < diameter - 10)
        self.assert_circle(x + 25, y - 12.5, diameter / 1.6)
        self.choose("Fit")
        self.assert_circle(x, y, diameter)
        self.find("#zoom-out").click()
        self.assert_circle(x, y, diameter / 1.6)

    def test_moves_by_keyboard(self):
        self.visit(P=CIRCLE, Q="y^2 = 1/4")
        x, y, diameter = self.circle()
        self.find("#plot").send_keys("-", Keys.LEFT, Keys.DOWN)
        self.assert_circle(x + 48, y - 48, diameter / 1.6)
        self.press("0", Keys.ENTER)
        self.assert_circle(x, y, diameter)
        self.assertEqual(self.browser.switch_to.active_element.text, "Multiplicity at (0, 0)")
        self.press(Keys.ESCAPE)
        self.assertFalse(self.find("#offer").is_displayed())

    def test_moves_by_touch(self):
        self.emulate(width=360, scheme="light", height=1900)
        self.visit(P=CIRCLE, Q="y = 1")
        x, y, diameter = self.circle()
        self.touch([(x - 80, y), (x + 80, y)], [(x - 40, y), (x + 40, y)])
        self.assert_circle(x, y, diameter / 2)
        self.touch([(x, y)], [(x + 30, y + 20)])
        self.assert_circle(x + 30, y + 20, diameter / 2)
        self.touch([(x + 35, y + 20 - diameter / 4)])
        self.assertIn("at (0, 1) with multiplicity 2", self.accept_offer())
        self.assert_fits_the_width()
        self.screenshot("phone-picture")

    def test_a_click_near_a_meeting_offers_its_multiplicity(self):
        self.visit(P=CIRCLE, Q="(x - 3/10)^2 + (y - 2/5)^2 = 1/4")
        [mark] = self.boxes(".mark")
        self.point_at(mark["x"] + 9, mark["y"] - 7).click().perform()
        self.assertEqual(self.text("#question"), "Multiplicity at (3/5, 4/5)")
        self.screenshot("offer")
        self.assertIn("meet at (3/5, 4/5) with multiplicity 2", self.accept_offer())

    def test_a_simple_point_is_not_passed_off_as_an_irrational_meeting(self):
        self.visit(P=CIRCLE, Q="y = x")
        self.choose("≈ (0.70711, 0.70711)")
        self.assertIn("only near it", self.text("#question"))
        self.assertIn("do not meet at (", self.accept_offer())

    def test_marks_stay_exact_under_a_slider(self):
        self.assertEqual(len(self.marks(P="y = a x^2", Q="x^2 + y^2 = 2y", parameters="a")), 3)
        self.find("#sliders [type=range]").send_keys(Keys.LEFT * 10)
        self.outcome()
        box = self.find("#sliders input")
        self.assertEqual(box.get_property("value"), "1/2")
        self.assertEqual((self.texts("#marks button"), self.texts(".count")), (["(0, 0)"], ["4"]))
        self.choose("(0, 0)")
        self.assertIn("multiplicity 4", self.accept_offer())
        box.clear()
        box.send_keys("0.500000000000000000001")
        self.outcome()
        self.assertEqual(
            self.text("#findings"), "At these values, the curves meet at 3 real points."
        )

    def test_draws_an_implicit_curve_and_its_operands(self):
        self.assertEqual(self.marks(P="x = t^2 - 1", Q="y = t^3 - t", eliminate="t"), ["(0, 0)"])
        self.assertEqual(self.texts("#plot .name"), ["x", "y"])
        self.choose("P and Q")
        self.assertEqual(self.texts("#plot .name"), ["x", "t"])
        self.assertEqual(self.texts(".slider .math"), ["y ="])

    def test_says_why_there_is_no_picture(self):
        for members, words in [
            ({"characteristic": 7}, "residues"),
            ({"modulus": 8}, "residues"),
            ({"P": "y - I x"}, "I is not a real number"),
            ({"P": "y - x^1000"}, "too large"),
        ]:
            self.visit(**{"P": "y - x", "Q": "y", **members})
            self.assertIn(words, self.text("#no-picture"))
            self.assertFalse(self.find("figure").is_displayed())

    def test_marks_nothing_that_it_cannot_prove(self):
        self.assertEqual(self.marks(P="y - x^40", Q="y - x"), [])
        self.assertIn("Nothing is marked", self.text("#findings"))
        self.assertEqual(self.marks(P="0", Q="y - x"), [])
        self.assertIn("P is zero", self.text("#findings"))
        self.assertEqual(self.marks(P="y = a x^2", Q="y", extension="a^3 - 2"), [])
        self.assertIn("takes a as about 1.25992. Nothing is marked", self.text("#findings"))
        self.find("#plot").send_keys(Keys.ENTER)
        self.assertIn("at (0, 0) with multiplicity 2", self.accept_offer())
