import io

import pandas as pd

import ccc_explorer as ccc
from ccc_core.pins import Pin
from ccc_core.search.refining import with_pins
from ccc_explorer.analysis.pinning import movers
from ccc_explorer.export.report import report_bytes
from ccc_explorer.export.workbook import workbook_bytes

A, B, F = 0, 1, 5


def open_editor(visitor, **selected):
    visitor.pick(**selected)
    visitor.page.session_state["editor"] = True
    visitor.run()


def in_editor(visitor, kind, label, value):
    """AppTest does not send a popover's state, so it is opened for each run."""
    visitor.page.session_state["editor"] = True
    visitor.enter(kind, label, value)


def pin(visitor, other, button):
    open_editor(visitor, node=A)
    in_editor(visitor, "selectbox", "Pin A to", other)
    visitor.press(button)


def pins(visitor):
    return [(*one["ends"], one["together"]) for one in visitor.picture.get("pins", ())]


def clusters(visitor):
    return [node["cluster"] for node in visitor.picture["panels"][0]["nodes"]]


def test_a_pin_is_told_kept_undone_refused_and_removed(visitor):
    visitor.open("?graph=two_triangles")
    pin(visitor, F, "Pin together")
    visitor.shows("Pinned A with F, which costs")
    visitor.press("Polish")
    assert clusters(visitor)[A] == clusters(visitor)[F]
    visitor.shows("The bound ignores your pins")
    visitor.reload()
    assert pins(visitor) == [(A, F, True)]
    visitor.open(f"?{visitor.query}")
    pin(visitor, F, "Pin apart")
    visitor.shows("The pin A apart from F contradicts pinning A with F")
    before = clusters(visitor)
    visitor.press("Unpin")
    assert (pins(visitor), clusters(visitor)) == ([], before)
    visitor.press("Undo")
    assert pins(visitor) == [(A, F, True)]


def test_a_move_is_pinned_in_one_click_and_no_pin_is_broken_or_left_in_silence(visitor):
    visitor.open("?graph=two_triangles")
    visitor.pick(regroup=[A], beside=F)
    visitor.press("Pin it there")
    visitor.press("Polish")
    ((_, host, _),) = pins(visitor)
    assert clusters(visitor)[A] == clusters(visitor)[host]
    visitor.press("Another seed")
    visitor.shows("This result ignores your 1 pin")
    visitor.press("Pin here too")
    assert pins(visitor) == [(A, host, True)]

    open_editor(visitor, cluster=clusters(visitor)[A])
    in_editor(visitor, "multiselect", "Split off", [A])
    visitor.shows("This removes 1 pin: A with")
    announced = visitor.words.rpartition("The cost would be ")[2].split()[0]
    visitor.press("Split")
    visitor.shows("Split off 1 node, which unpinned A with")
    assert (pins(visitor), visitor.page.metric[0].value) == ([], announced)


def test_copy_as_python_gives_the_result_and_its_pins(visitor):
    visitor.open("?graph=two_triangles")
    pin(visitor, B, "Pin apart")
    visitor.tab("Export")
    exec(visitor.page.code[0].value, names := {})
    assert names["result"].labels.tolist() == clusters(visitor)
    assert names["pins"] == {"together": [], "apart": [("A", "B")]}


def test_the_report_and_the_workbook_name_the_pins_and_claim_no_optimum():
    graph = ccc.ColoredGraph.from_edges([("<i>", "b", "red"), ("b", "c", "red"), ("<i>", "c", "red")])
    result = ccc.refine(ccc.cluster(graph, "exact"), apart=[("<i>", "b")])
    page = report_bytes(result, "Title").decode()
    assert "Pinned by hand: &lt;i&gt; apart from b." in page
    assert '"pins"' in page
    settings = pd.read_excel(io.BytesIO(workbook_bytes(result)), "settings").set_index("setting").value
    assert settings["Pin"] == "<i> apart from b"
    assert "It obeys 1 pin, set by hand" in settings["Method"]
    assert "Proven optimal" not in settings["Method"]


def test_a_pin_on_a_level_keeps_that_level():
    coarse = ccc.level(ccc.cluster(ccc.sample("aucs")), 3)
    first, second = (int((coarse.labels == label).argmax()) for label in (0, 1))
    pinned = with_pins(coarse, [Pin(first, second, True)])
    assert (pinned.level, (pinned.sizes > 1).sum()) == (coarse.level, 3)
    assert len(movers(coarse, pinned)) <= 3
