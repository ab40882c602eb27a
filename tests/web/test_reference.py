"""The page at /docs."""

import yaml
from browser import BrowserTest


class Reference(BrowserTest):
    def setUp(self):
        super().setUp()
        self.document = yaml.safe_load(self.server.get("/openapi.yaml").body)
        self.browser.get(self.server.url + "/docs")

    def test_shows_every_route(self):
        for path, item in self.document["paths"].items():
            for method in item.keys() - {"parameters"}:
                card = f"#{item[method]['operationId']}"
                self.assertEqual(self.text(f"{card} h3"), f"{method.upper()} {path}")
                self.assertIn(item[method]["summary"], self.text(card))
        self.screenshot("reference")

    def test_shows_every_field(self):
        for name, schema in self.document["components"]["schemas"].items():
            shown = {cell.text for cell in self.find_all(f"#schema-{name} th code")}
            for part in [schema, *schema.get("allOf", [])]:
                self.assertLessEqual(set(part.get("properties", [])), shown, name)

    def test_shows_the_grammar_of_text(self):
        self.assertIn("Power[x, 10]", self.text("#text-notation"))
        self.assertIn("poly f =", self.text("#text-labels"))

    def test_every_link_within_the_page_has_a_target(self):
        links, targets = self.browser.execute_script(
            """return [[...document.querySelectorAll("a[href^='#']")].map((a) => a.hash.slice(1)),
                       [...document.querySelectorAll("[id]")].map((node) => node.id)]"""
        )
        self.assertEqual(sorted(set(links)), sorted(targets))

    def test_narrow_screen(self):
        self.emulate(width=340, scheme="dark")
        self.assert_fits_the_width()
        self.screenshot("reference-narrow")
