"""What a user does in the browser, for the tests in browser/.

Until a run of the page ends, Streamlit keeps a hidden copy of each widget or chart that it has replaced. So
what can change while a test looks is found by its role, or among the visible alone.
"""

from contextlib import ExitStack

from playwright.sync_api import expect

# Notes whether the page waits for the server, and when they last spoke.
LISTEN = """globalThis.line = {waits: false, spoke: 0};
globalThis.WebSocket = class extends WebSocket {
    constructor(...given) {
        super(...given);
        for (const type of ["message", "close"]) {
            this.addEventListener(type, () => Object.assign(line, {waits: false, spoke: performance.now()}));
        }
    }
    send(message) { line.waits = true; super.send(message); }
};"""
# Timed by the page's own clock, so a busy machine cannot make it end before a widget's delay of 200 ms.
SETTLE = """async () => {
    const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms)), start = performance.now();
    const isBusy = () => (line.waits && navigator.onLine) || performance.now() - line.spoke < 60
        || document.querySelector("[data-test-script-state]:not([data-test-script-state=notRunning])")
        || document.getAnimations().some((one) => one.playState === "running"
            && Number.isFinite(one.effect.getComputedTiming().endTime));
    await pause(210);
    do {
        if (performance.now() - start > 60000) throw new Error("The page did not come to rest.");
        await pause(25);
    } while (isBusy());
}"""


class App:
    def __init__(self, page, url=None):
        self.page, self.url = page, url
        self.sentence = page.locator(".sentence")
        self.injected = ExitStack()

    def inject(self, script):
        """Run a script at the start of each page, until the test ends."""
        self.injected.enter_context(self.page.add_init_script(script))

    def arrive(self, url):
        """Come to a server as someone who has stored nothing there."""
        self.url = url
        self.page.goto(f"{url}/_stcore/health")
        self.page.evaluate("sessionStorage.clear()")
        browser = self.page.context.new_cdp_session(self.page)
        browser.send("Storage.clearDataForOrigin", {"origin": url, "storageTypes": "indexeddb,local_storage"})
        browser.detach()

    def open(self, path="", drawn=True):
        self.page.goto(f"{self.url}/{path}")
        if drawn:
            self.has_drawn()
        self.settle()

    def has_drawn(self):
        expect(self.page.locator("figure[data-drawn]").first).to_be_visible()

    def settle(self):
        """Wait until the server has answered, and nothing unfolds or fades."""
        self.page.evaluate(SETTLE)

    def text(self, text):
        return self.page.get_by_text(text).filter(visible=True).first

    def shows(self, text):
        expect(self.text(text)).to_be_visible()

    def charts(self):
        expect(self.page.locator(".js-plotly-plot").filter(visible=True).first).to_be_visible()

    def draws(self, nodes):
        expect(self.page.locator("figure").first).to_have_attribute("data-drawn", str(nodes))

    def costs(self, total):
        expect(self.page.get_by_test_id("stMetricValue").first).to_have_text(f"{total:,}")

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True).filter(visible=True).first

    def press(self, name):
        self.button(name).click()
        self.settle()

    def go(self, name, role="link"):
        self.page.get_by_role(role, name=name, exact=True).click()
        self.settle()

    def unfold(self, title):
        """While a fold opens it scrolls, which would close a list inside it."""
        self.text(title).click()
        self.settle()

    def choose(self, label, option):
        box = self.page.get_by_role("combobox", name=label).filter(visible=True).first
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option, exact=True).click()
        self.settle()

    def upload(self, name, data):
        with self.page.expect_response(lambda response: response.request.method == "PUT"):
            self.page.locator("input[type=file]").first.set_input_files(
                {"name": name, "mimeType": "text/plain", "buffer": data}
            )
        self.settle()

    def download(self, name, folder):
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=name).filter(visible=True).first.click()
        started.value.save_as(path := folder / started.value.suggested_filename)
        return path

    def viewer(self, script, argument=None):
        """Evaluate a function of the viewer's {views, player} and an argument."""
        return self.page.locator(".ccc").first.evaluate(
            f"(root, argument) => ({script})(root.ccc, argument)", argument
        )

    def rest(self):
        """Wait until no node moves."""
        self.viewer(
            """async ({views}) => {
                do await new Promise(requestAnimationFrame);
                while (views.some((view) => view.motion.running));
            }"""
        )

    def place_of(self, label):
        self.rest()
        return self.viewer(
            """({views: [view]}, label) => {
                const at = view.surface.network.canvasToDOM(view.nodes.find((node) => node.label === label));
                const frame = view.stage.getBoundingClientRect();
                return [at.x + frame.left, at.y + frame.top];
            }""",
            label,
        )

    def click_node(self, label):
        self.page.mouse.click(*self.place_of(label))
        self.settle()

    def drag(self, *points, release=True):
        """From place to place, each a node's label or a point of the page."""
        first, *rest = (self.place_of(point) if isinstance(point, str) else point for point in points)
        self.page.mouse.move(*first)
        self.page.mouse.down()
        for point in rest:
            self.page.mouse.move(*point, steps=6)
        if release:
            self.page.mouse.up()
            self.settle()

    def use_touch(self):
        """Until the test ends."""
        self.device = self.page.context.new_cdp_session(self.page)
        self.injected.callback(self.device.detach)
        self.device.send("Emulation.setTouchEmulationEnabled", {"enabled": True})

    def touch(self, kind, *points):
        fingers = [{"x": float(x), "y": float(y)} for x, y in points]
        self.device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})

    def spot(self, across, down):
        """A point of the first picture, by shares of its width and height."""
        box = self.page.locator(".stage").first.bounding_box()
        return box["x"] + across * box["width"], box["y"] + down * box["height"]
