import io
import json
import re

import pandas as pd

from pages.panels.cluster_who import ROWS


def table(visitor):
    return json.loads(visitor.component("ccc_findings").json)


def listed(visitor):
    return [int(node) for node in re.findall(r'data-node="(\d+)"', table(visitor)["table"])]


def click(visitor, **what):
    events = f"$$STREAMLIT_INTERNAL_KEY_{visitor.component('ccc_findings').id}__events"
    visitor.send(id=events, json_trigger_value=json.dumps([{"event": "pick", "value": what}]))


def test_the_order_is_linked_downloaded_and_undone(visitor):
    visitor.open("?graph=aucs&algorithm=pivot&tab=who")
    visitor.shows("The main bridges are")
    bridges_first = listed(visitor)
    click(visitor, sort=2)
    rows = pd.read_csv(io.BytesIO(visitor.download("Table as CSV")))
    assert rows.edges_inside.is_monotonic_decreasing
    by_inside = listed(visitor)
    assert [visitor.user.graphs.shown.graph.nodes[node] for node in by_inside] == rows.node.tolist()
    link = visitor.query
    visitor.press("Undo")
    assert listed(visitor) == bridges_first
    visitor.open(f"?{link}")
    assert listed(visitor) == by_inside
    visitor.open("?graph=aucs&algorithm=pivot&tab=who&show.order=attribute:gone")
    assert listed(visitor) == bridges_first


def test_a_selected_node_turns_the_table_to_its_page(visitor):
    visitor.open("?graph=metro&algorithm=pivot&tab=who")
    unlisted = min(set(range(ROWS + 1)) - set(listed(visitor)))
    visitor.pick(node=unlisted)
    assert unlisted in listed(visitor)
    visitor.press("Previous rows")
    visitor.shows(f"Rows 1 to {ROWS} of")
    click(visitor, node=(first := listed(visitor)[0]))
    assert visitor.picture["selected"]["node"] == table(visitor)["selected"]["node"] == first


def test_the_findings_and_the_report_say_which_attributes_are_followed(visitor):
    visitor.open("?graph=aucs&prices=auto")
    visitor.until(lambda: any("Yes, closely" in one.proto.json for one in visitor.page.get("bidi_component")))
    assert "<b>group</b></td><td><b>Yes, closely" in visitor.download("Report").decode()
