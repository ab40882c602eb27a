"""A test case that has the playground open."""

from urllib.parse import urlencode

from browser import BrowserTest
from selenium.webdriver import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

MARKUP = "<img src=x onerror=alert(1)><b>'\"&amp;"

# Calls back once the page has heard of the new address.
VISIT = """
const [fragment, done] = arguments;
addEventListener("hashchange", () => done(), { once: true });
history.replaceState(null, "", "#");
location.hash = fragment;
"""


class PageTest(BrowserTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.browser.get(cls.server.url)

    def load(self, url):
        self.browser.get("about:blank")
        self.browser.get(url)
        return self.outcome()

    def outcome(self):
        """The text of the result, once it and the picture are complete."""
        self.wait_for(lambda: not self.find_all("[aria-busy=true]"))
        return self.text("#result")

    def visit(self, **members):
        """Follows a link to a request, which is much quicker than typing it."""
        self.browser.execute_async_script(VISIT, urlencode(members, doseq=True))
        return self.outcome()

    def fill(self, **values):
        for name, value in values.items():
            control = self.find(f"[name='{name}']")
            if self.find_all(f"details:not([open]) [name='{name}']"):
                self.find("summary").click()
            if control.tag_name == "select":
                Select(control).select_by_value(value)
            else:
                control.clear()
                control.send_keys(value)

    def compute(self, **values):
        self.fill(**values)
        self.find("#compute").click()
        return self.outcome()

    def choose(self, label):
        self.browser.find_element(By.XPATH, f"//button[normalize-space()='{label}']").click()

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def copied(self, what):
        self.find(f"#copy-{what}").click()
        return self.text("#copied-result pre" if what == "result" else "#copied-request pre")
