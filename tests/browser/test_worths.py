"""The list of worths in the sidebar, and the hostile pairs in the picture."""

import re

import pytest
from playwright.sync_api import expect

import ccc_explorer as ccc

pytestmark = pytest.mark.still

HOSTILE = dict.fromkeys(("desesteem", "negative_influence", "dislike", "blame"), -1)


def field(app, color):
    return app.page.locator(".st-key-worths").get_by_role("spinbutton", name=color, exact=True)


def test_hostile_colors_count_against_with_one_click(app, tmp_path):
    app.open("?graph=monastery&algorithm=anneal")
    app.press("Count 4 hostile colors against")
    app.costs(round(ccc.cluster(ccc.sample("monastery"), prices=ccc.Prices(colors=HOSTILE)).priced.total, 2))
    app.shows("count against.")
    expect(app.button("hostile, inside")).to_be_visible()
    expect(field(app, "dislike")).to_have_value("-1")
    app.settle()
    app.page.locator(".tools summary").click()
    assert ">hostile<" in app.download("SVG", tmp_path).read_text("utf-8")
    app.page.get_by_placeholder("Find a node").fill("Greg")
    app.page.keyboard.press("Enter")
    app.shows("Hostile: ")
    field(app, "dislike").fill("-2")
    field(app, "dislike").press("Enter")
    expect(app.page).to_have_url(re.compile("dislike(:|%3A)-2"))
