from playwright.sync_api import expect

MATRIX_WORDS = "({views}) => views[0].painter.labels().map(({text}) => text).join(' ')"


def test_the_table_and_the_picture_show_each_others_selection(app):
    app.open("?graph=aucs&algorithm=greedy_vote&tab=who")
    rows = app.page.locator(".who tbody tr")
    last = rows.last.get_by_role("button").inner_text()
    app.click_node(last)
    expect(app.page.locator(".ccc-card h5")).to_be_in_viewport()
    app.page.locator(".who").scroll_into_view_if_needed()
    expect(app.page.locator(".who .selected")).to_be_in_viewport()
    expect(app.page.locator(".who .selected a")).to_have_text(last)

    app.press("Clusters reached")
    app.press("Clusters reached")
    first = rows.first.get_by_role("button").inner_text()
    rows.first.locator("td").nth(3).click()
    expect(app.page.locator(".ccc-card h5")).to_have_text(first)
    expect(app.page.locator(".ccc-card h5")).to_be_in_viewport()
    neighbors = app.page.locator(".ccc-card p", has_text="Neighbors:")
    few = neighbors.inner_text().count(",")
    neighbors.get_by_role("button").click()
    assert neighbors.inner_text().count(",") > few


def test_the_matrix_spells_out_a_long_name(app):
    app.open("?graph=celegans&prices=auto&look.view=matrix")
    app.page.locator(".findings tbody tr").first.get_by_role("button").first.click()
    app.settle()
    app.unfold("Edit this cluster")
    app.page.get_by_role("textbox", name="Name").fill(name := "Motor neurons of the ventral cord")
    app.page.keyboard.press("Enter")
    expect(app.page.locator(".ccc-card h5")).to_have_text(name)
    assert f"#1 {name}" in app.viewer(MATRIX_WORDS)
