"""What a user does on the pages, with no browser. It is much faster than `driving.py`, and sees all that
the server sends, but not the viewer. `storing.py` stands in for the browser's store.
"""

import json
import re
import time
from pathlib import Path
from urllib.parse import parse_qsl, urlencode

from storing import Store
from streamlit.testing.v1 import AppTest

from pages.widgets.navigation import TITLES

ROOT = Path(__file__).parents[1]
# From another folder, since Streamlit would take the pages beside app.py for its own list.
SCRIPT = f"import runpy; runpy.run_path({str(ROOT / 'app.py')!r})"
WORDS = ("markdown", "caption", "info", "warning", "error", "success", "subheader", "html")


def unmarked(markdown):
    return re.sub(r"\\(.)|\*\*|\u2060", r"\1", markdown)


class Visitor:
    def __init__(self, downloads):
        self.downloads, self.visits = downloads, []

    def open(self, link="", store=None):
        """In a new session, and unless its store is given, in a new browser."""
        self.store = store or Store()
        self.page = AppTest.from_string(SCRIPT, default_timeout=120)
        self.visits.append(self.page)
        name, _, query = link.partition("?")
        if name:
            self.page.switch_page(ROOT / "pages" / f"{name}.py")
        self.page.query_params.update(parse_qsl(query))
        self.run()

    @property
    def query(self):
        return urlencode(self.page.query_params, doseq=True)

    @property
    def user(self):
        return self.page.session_state.session

    @property
    def page_name(self):
        return self.page.session_state.page

    def reload(self):
        self.open(f"{self.page_name}?{self.query}", self.store)

    def run(self):
        """Run the page, and again for each answer of the store."""
        assert [one.value for one in self.page.run().exception] == []
        self.answer_for_the_store()

    def answer_for_the_store(self):
        if answer := self.store.answer(json.loads(self.component("ccc_store").json)):
            self.page.session_state.browser_store.inbox.append(answer)
            self.run()

    def until(self, look):
        """What `look` finds, once work in the background has got that far."""
        for _ in range(600):
            if found := look():
                return found
            time.sleep(0.1)
            self.run()
        raise AssertionError(f"Not on the page, which says: {self.words}")

    @property
    def words(self):
        texts = [one.value for kind in WORDS for one in self.page.get(kind)]
        texts += [one.proto.text for one in self.page.get("progress")]
        return unmarked("\n".join(text for text in texts if not text.startswith("<style>")))

    def shows(self, text):
        self.until(lambda: text in self.words)

    def costs(self, total):
        self.until(lambda: self.page.metric and self.page.metric[0].value == f"{total:,}")

    def component(self, name):
        def find():
            return [one.proto for one in self.page.get("bidi_component") if one.proto.component_name == name]

        return self.until(find)[0]

    @property
    def picture(self):
        """What the first viewer is given."""
        return json.loads(self.component("ccc_viewer").json)

    def send(self, **state):
        """Report a widget that AppTest cannot work, as a browser would."""
        states = self.page._tree.get_widget_states()
        states.widgets.add(**state)
        assert [one.value for one in self.page._run(states).exception] == []
        self.answer_for_the_store()

    def scroll_to_findings(self):
        events = f"$$STREAMLIT_INTERNAL_KEY_{self.component('ccc_findings').id}__events"
        self.send(id=events, json_trigger_value='[{"event": "visible", "value": true}]')

    def pick(self, **what):
        """Report a click or a drag in the first viewer."""
        events = f"$$STREAMLIT_INTERNAL_KEY_{self.component('ccc_viewer').id}__events"
        self.send(id=events, json_trigger_value=json.dumps([{"event": "pick", "value": what}]))

    @property
    def part(self):
        """What the course's component is given."""
        return self.until(lambda: json.loads(self.component("ccc_course").json)["part"])

    def wish(self, **what):
        """Report what is asked for in the course's component."""
        events = f"$$STREAMLIT_INTERNAL_KEY_{self.component('ccc_course').id}__events"
        self.send(id=events, json_trigger_value=json.dumps([{"event": "wish", "value": what}]))

    def draws(self, nodes):
        self.until(lambda: len(self.picture["panels"][0]["nodes"]) == nodes)

    def tells(self, text):
        """Whether the player's first sentence has it."""
        return text in self.picture["player"]["frames"][0]["text"]

    def control(self, kind, label):
        return self.until(lambda: [one for one in self.page.get(kind) if unmarked(one.label) == label])[0]

    def enter(self, kind, label, value):
        self.control(kind, label).set_value(value)
        self.run()

    def press(self, label):
        self.enter("button", label, True)

    def choose(self, label, option):
        self.enter("selectbox", label, option)

    def switch_to(self, option):
        """In whichever row of buttons has it."""
        rows = (*self.page.get("button_group"), *self.page.radio)
        next(row for row in rows if option in row.options).set_value(option)
        self.run()

    def go(self, title):
        (name,) = (name for name in TITLES if TITLES[name] == title)
        self.page.query_params.clear()
        self.page.switch_page(ROOT / "pages" / f"{name}.py")
        self.run()

    def stay(self):
        """Stay on the page that a button has switched to. AppTest would run the last one again."""
        self.page.switch_page(ROOT / "pages" / f"{self.page_name}.py")

    def tab(self, title):
        (tabs,) = self.page.main.get("tab_container")
        self.send(id=tabs.proto.id, string_value=title)

    def upload(self, name, data):
        """A graph, on the Graph page."""
        self.tab("Upload")
        self.page.file_uploader[0].set_value([(name, data, "text/plain")])
        self.run()

    def download(self, label):
        data = self.downloads[self.control("download_button", label).proto.deferred_file_id]()
        return data.encode() if isinstance(data, str) else data
