"""The user's names for a graph and its parts: they reach every place, and nothing else changes."""

import json
from dataclasses import replace

import pytest
from storing import Tab

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.analysis import editing
from ccc_explorer.analysis.cluster_profiles import named
from ccc_explorer.export.workbook import cluster_rows
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.network import describe_cluster
from ccc_explorer.pictures.overview import surroundings
from ccc_explorer.studies.relations import key_of
from pages.state.saving.linked_work import TOO_MANY_NAMES
from pages.state.saving.links import link_of
from pages.state.saving.workspaces import open_workspace, workspace_of
from pages.state.shown.naming import Naming
from pages.state.shown.session import Session
from pages.state.shown.sources import title_of_files

NAMING = Naming.of(
    {
        "title": "A department",
        "colors": {"work": "lunch", "lunch": "work", "leisure": "red", "facebook": "online"},
        "attributes": {"role": "Position"},
        "values": {"role": {"PhD": "Student"}},
    }
)
LINK = {"graph": "aucs", "algorithm": "pivot", "worth": "work:0.25;leisure:2;facebook:0.5"}


def settings_of(user):
    return user.settings.suited_to(user.graphs.shown.graph)


def busy_tab():
    tab = Tab(LINK)
    user, shown = tab.user, tab.user.graphs.shown
    shown.set_truth("role")
    shown.keep("Before", settings_of(user).run(shown.graph))
    user.prepare("keep_colors", ["work", "lunch", "leisure"])
    result = settings_of(user).run(shown.graph)
    shown.edit(settings_of(user), "Moved", editing.move(result, [0], 1))
    shown.rename(result, 0, "Lab")
    shown.change(looks=Looks(shape="attribute:role"), own_prices=user.settings.prices)
    user.choose(entries=(Settings("pivot"), ("attribute", "role")))
    tab.settle()
    return tab


def substance(user):
    """All that must not change, without the names."""
    shown, settings = user.graphs.shown, settings_of(user)
    results = settings.run(shown.graph), shown.here.edits[settings].result
    assert results[1].graph == shown.graph
    return (
        [(one.labels.tolist(), one.priced) for one in results],
        [shown.hues[color] for color in shown.graph.colors],
        shown.graph.groups_by(shown.looks.shape.removeprefix("attribute:")).tolist(),
        shown.graph.ground_truth.tolist(),
        shown.here.names,
    )


def test_a_rename_loses_nothing_in_the_store_the_link_the_workspace_or_undo():
    tab = busy_tab()
    user, shown = tab.user, tab.user.graphs.shown
    before, work, choices = substance(user), shown.work, user.choices
    user.set_naming(NAMING)
    tab.settle()
    assert user.choices.entries[1] == ("attribute", "Position")
    assert shown.work.own_prices.colors == {"lunch": 0.25, "red": 2, "online": 0.5}
    assert shown.work.stages[()].kept["Before"].priced == work.stages[()].kept["Before"].priced
    assert "Kept the colors lunch, work and red" in shown.graph.notes[-1]
    link, opened = link_of(user, "cluster"), Session()
    saved = workspace_of(shown, settings_of(user), settings_of(user).run(shown.graph), user.title)
    open_workspace(opened, "saved.json", saved.to_json().encode())
    reloaded = Tab(link, store=tab.store.copy()).user
    for one in (user, reloaded, Tab(store=tab.store.copy()).user, Tab(link).user, opened):
        assert (one.title, one.graphs.shown.graph) == ("A department", shown.graph)
        assert substance(one) == before
    assert (reloaded.graphs.shown.identity, reloaded.messages, opened.messages) == (shown.identity, [], [])
    exec("\n".join(shown.stage.recipe.script(settings_of(user))), scope := {})
    assert (scope["graph"], scope["result"].priced) == (shown.graph, before[0][0][1])
    user.undo()
    assert (shown.work, user.choices) == (work, choices)
    opened.set_naming(Naming())
    assert (opened.graphs.shown.graph, substance(opened)) == (shown.graph, before)


def test_later_steps_and_the_ground_truth_go_by_the_names_on_show():
    user = Tab(LINK).user
    shown = user.graphs.shown
    user.set_naming(NAMING)
    user.prepare("keep_colors", ["lunch"])
    shown.set_truth("Position")
    assert (shown.graph.colors, shown.graph.truth_attribute) == (("lunch",), "Position")
    user.set_naming(Naming())
    assert (shown.graph.colors, shown.graph.truth_attribute) == (("work",), "role")


@pytest.mark.parametrize("naming", [Naming(colors={"work": "facebook"}), Naming("Two triangles")])
def test_one_name_for_two_things_changes_nothing(naming):
    user = busy_tab().user
    work, choices = user.graphs.shown.work, user.choices
    with pytest.raises(ccc.InputError, match="another"):
        user.set_naming(naming)
    assert (user.graphs.shown.work, user.choices) == (work, choices)


def test_a_link_says_if_its_names_are_left_out_or_damaged():
    assert Tab(LINK | {"names": "0123abcd"}).user.messages == [TOO_MANY_NAMES]
    assert "names are damaged" in Tab(LINK | {"names": "0123abcd.x"}).user.messages[0]


def test_the_clusters_names_are_in_the_link_of_compare_and_beside_their_numbers():
    user = busy_tab().user
    shown = user.graphs.shown
    assert Tab(link_of(user, "compare"), "compare").user.graphs.shown.here.names == shown.here.names
    result = named(settings_of(user).run(shown.graph), shown.here.names)
    assert describe_cluster(result, 0).startswith("#1 Lab: ")
    assert surroundings(result, 0, None)[1].startswith("#1 Lab, ")
    assert "#1 Lab (" in cluster_rows(result, None).to_csv()
    assert "Lab" in set(ccc.disagreements(result).source_cluster_name)
    assert "source_cluster_name" not in ccc.disagreements(replace(result, names={}))


def test_the_form_refuses_a_clash_and_then_renames_on_every_page(visitor):
    visitor.open("?graph=aucs&algorithm=pivot")
    cost = visitor.until(lambda: visitor.page.metric)[0].value
    visitor.press("Rename")
    visitor.enter("text_input", "Name for color facebook", "work")
    visitor.press("Save the names")
    visitor.shows("would both be called 'work'")
    visitor.enter("text_input", "Name for color facebook", "<b>*online*")
    visitor.enter("text_input", "Title", "A department")
    visitor.press("Save the names")
    assert visitor.page.metric[0].value == cost
    for page in ("Cluster", "Step by step", "Graph"):
        visitor.go(page)
        assert visitor.picture["name"] == "A department"
        assert "<b>*online*" in [color["name"] for color in visitor.picture["colors"]]
        assert "facebook" not in json.dumps(visitor.picture)


def test_the_form_finds_one_among_many_colors(visitor):
    visitor.open("?graph=umls&algorithm=pivot")
    uses = visitor.user.graphs.shown.graph.edges_per_color
    rarest = min(uses, key=uses.get)
    visitor.press("Rename")
    visitor.enter("text_input", "Find among 46 colors", rarest)
    visitor.enter("text_input", f"Name for color {rarest}", "rare")
    visitor.enter("text_input", "Find among 46 colors", "")
    visitor.press("Save the names")
    assert visitor.user.graphs.shown.work.naming == Naming(colors={rarest: "rare"})


@pytest.mark.parametrize(
    ("names", "title"),
    [
        (["Lazega-Law-Firm_layers.txt", "Lazega-Law-Firm_multiplex.edges"], "Lazega Law Firm"),
        (["advice.csv", "friends.csv", "co_work.csv"], "advice, friends and co work"),
        (["ties.csv"], "ties.csv"),
    ],
)
def test_several_files_are_titled_by_what_they_share(names, title):
    assert title_of_files(names) == title


def test_a_rename_keeps_the_level_the_chosen_relations_and_the_order_of_the_nodes():
    user = Tab(LINK).user
    user.choose_level(settings_of(user).at_level(3))
    user.set_option("wall.relations", json.dumps([key_of("work"), key_of("leisure")]))
    user.set_option("show.order", "-attribute:role")
    user.set_naming(NAMING)
    assert user.graphs.shown.here.at_level(settings_of(user)).groups == 3
    assert json.loads(user.choices.options["wall.relations"]) == [key_of("lunch"), key_of("red")]
    assert user.choices.options["show.order"] == "-attribute:Position"
