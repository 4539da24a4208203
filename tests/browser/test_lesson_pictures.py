"""The pictures of the lessons and exercises, on an exported page."""

import numpy as np
import pytest

import ccc_explorer as ccc
from ccc_explorer.course import examples
from ccc_explorer.course.contents import PARTS, recorded
from ccc_explorer.course.description import Screen
from ccc_explorer.course.exercises.questions import LEVELS
from ccc_explorer.course.exercises.scenes import exercise_scene
from ccc_explorer.course.lessons.reduction import TAUGHT
from ccc_explorer.datasets.drawings import sketch_of
from ccc_explorer.pictures.network import result_picture
from ccc_explorer.pictures.palette import palette_of
from ccc_explorer.pictures.sketch import sketch_picture

pytestmark = pytest.mark.still
PLACES = "({views: [view]}) => Object.fromEntries(view.nodes.map(({label, x, y}) => [label, [x, y]]))"
PENS = "({views: [view]}) => view.scene.picture.sketch.edges.map((edge) => edge[2])"
CAPTIONS = """({views: [view]}) => view.painter.labels().filter(({node, hull}) => !node && !hull)
    .map(({text, x, y}) => [text, x, y, Math.abs(x - view.visible.x) < view.visible.halfWidth
        && Math.abs(y - view.visible.y) < view.visible.halfHeight])"""
# Each label of a "hull" or of a "node", and whether the lines, as they are painted, leave any ink under it.
HIDING = """({views: [view]}, owner) => {
    const {scene, scale} = view, pen = document.createElement("canvas").getContext("2d");
    pen.lineWidth = 2 / scale;
    for (const {trace} of view.drawing.ground(scene).lines()) trace(pen);
    return view.painter.labels().filter((label) => label[owner]).map(({text, size, x, y, ring}) => {
        pen.font = `700 ${size}px ${scene.theme.font}`;
        const across = pen.measureText(text).width / 2 + (ring ? 0.3 * size : 0);
        const down = (ring ? 0.675 : 0.5) * size;
        let hides = false;
        for (let right = -across; right <= across; right += 2)
            for (const up of [-down, 0, down])
                hides ||= pen.isPointInStroke(x + right / scale, y + up / scale);
        return [text, hides];
    });
}"""


def test_a_drawing_is_never_turned_in_a_tall_panel(reader, show):
    reader.page.set_viewport_size({"width": 420, "height": 1000})
    screen = Screen()
    PARTS["reduce-change"].redrawn(screen, None)
    pictures = {name: recorded(name)[""].scene["picture"] for name in ("reduce", "reduce-watch")}
    pictures |= {"result": screen.scene["picture"], "pad": screen.scene["activity"]["pad"]}
    pictures["to drag"] = examples.all_alone(examples.graph_of(TAUGHT.drawing))
    drawn = {name: place for name, *place in sketch_of(TAUGHT.drawing)["nodes"]}
    for title, picture in pictures.items():
        show(picture)
        reader.rest()
        shown = reader.viewer(PLACES)
        for axis in (0, 1):
            pairs = [(drawn[name][axis], shown[name][axis]) for name in drawn]
            assert np.corrcoef(np.transpose(pairs))[0, 1] > 0.95, title


def test_each_click_on_the_pad_is_answered(reader, show):
    show(sketch_picture("A100.200_B400.200~AB0"))
    middle = np.mean([reader.place_of("A"), reader.place_of("B")], axis=0).tolist()
    for pen, expected in (("blue", 1), ("blue", 0), ("violet", 3), ("violet", 0)):
        reader.button(f"Draw {pen} edges").click()
        reader.page.mouse.click(*middle)
        reader.rest()
        assert reader.viewer(PENS) == [expected]
    reader.page.mouse.click(*reader.place_of("A"))
    reader.shows("Drag from this node")


@pytest.mark.parametrize(("k", "up"), [(2, "pattern 2"), (1, "no pattern 2")])
def test_the_axes_of_spectral_are_named(reader, show, k, up):
    show(examples.player(ccc.cluster(ccc.sample("florentine"), "spectral", k=k, trace=True)))
    assert reader.viewer(CAPTIONS) == []
    reader.viewer("({player}) => player.jump(2)")
    reader.rest()
    across, upward = reader.viewer(CAPTIONS)
    assert (across[0], upward[0]) == ("pattern 1", up)
    assert across[1] > upward[1]
    assert upward[2] < across[2]
    assert across[3]
    assert upward[3]


def test_a_name_stands_off_the_edges_where_there_is_room(reader, show):
    show(examples.graph_in_place(examples.graph_of(TAUGHT.drawing)))
    reader.rest()
    names = reader.viewer(HIDING, "node")
    assert [text for text, hides in names if hides] == []


@pytest.mark.parametrize("size", [(740, 480), (400, 700)])
def test_no_tag_hides_a_pair_of_a_small_picture(reader, show, size):
    reader.page.set_viewport_size({"width": size[0], "height": size[1]})
    graph = ccc.sample("neighbors")
    pictures = {"opening": result_picture(ccc.cluster(graph), palette_of(graph))}
    for level in LEVELS:
        for seed in range(1, 5):
            scene = exercise_scene(seed, level, "Cost")
            pictures[f"{seed} {level}"] = scene["picture"]
            pictures[f"{seed} {level} revealed"] = scene["activity"]["revealed"]
    hiding = []
    for title, picture in pictures.items():
        show(picture)
        reader.rest()
        tags = reader.viewer(HIDING, "hull")
        assert len(tags) == len(picture["panels"][0]["clusters"]), title
        hiding += [(title, text) for text, hides in tags if hides]
    assert hiding == []
