import os
import shutil
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.servers import gateway, make_key

expect.set_options(timeout=15_000)


@pytest.fixture(scope="session")
def browser():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    assert path, "Chromium is not on the path. Install it, or name it in the variable CHROMIUM."
    with sync_playwright() as playwright:
        # No name resolves, so the browser itself can reach no other host.
        yield playwright.chromium.launch(
            executable_path=path, args=["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
        )


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    state = tmp_path_factory.mktemp("state")
    with gateway(state) as url:
        yield url, state


class Visitor:
    """Someone with a Free key, whose calls and console are watched."""

    def __init__(self, page, url, key):
        self.page, self.url, self.key = page, url, key
        self.requests, self.errors, self.provoked = [], [], []
        page.on("request", lambda request: self.requests.append(request.url))
        page.on("console", lambda message: message.type in ("error", "warning") and self.errors.append(message.text))
        page.on("pageerror", lambda error: self.errors.append(str(error)))

    def open(self, service, *, with_key=True):
        """With a key it is there from the start, so that no stored example can pass for an answer."""
        self.page.goto(f"{self.url}/{service}/docs")
        expect(self.page.locator(".route").first).to_be_visible()
        if with_key:
            self.page.evaluate("key => localStorage.setItem('astrocore-key', key)", self.key)
            self.page.reload()
            expect(self.page.locator(".route").first).to_be_visible()
        return self.page

    def route(self, path, method="GET"):
        card = self.page.locator(f'[data-path="{path}"][data-method="{method}"]')
        card.locator("> summary").click()
        return card

    def calls(self, path):
        return [url for url in self.requests if urlsplit(url).path.endswith(path)]


@pytest.fixture
def visitor(browser, site):
    url, state = site
    context = browser.new_context(viewport={"width": 1280, "height": 900})
    visitor = Visitor(context.new_page(), url, make_key(state, "free"))
    yield visitor
    context.close()
    # Chromium itself notes each 4xx in the console. Only those that a test provoked may be there.
    assert [text.partition("status of ")[2][:3] or text for text in visitor.errors] == visitor.provoked
    assert all(each.removeprefix("blob:").startswith(url) and visitor.key not in each for each in visitor.requests)
