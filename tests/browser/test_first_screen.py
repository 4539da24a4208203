"""The Cluster page's first screen is calm, and shows that the findings follow."""

from playwright.sync_api import expect

# All that can be pressed or filled in on the screen. A list's arrow is a part of that list.
CONTROLS = """() => {
    const kinds = "a[href], button:not([aria-label=Open]), input, select, summary, [role=tab]";
    const within = (root) => [...root.querySelectorAll("*")].flatMap(
        (one) => (one.shadowRoot ? within(one.shadowRoot) : one.matches(kinds) ? [one] : []));
    return within(document).filter((one) => {
        const {top, left, width} = one.getBoundingClientRect();
        const isInside = width && left >= 0 && top >= 0 && top < innerHeight;
        return isInside && one.checkVisibility({visibilityProperty: true});
    }).length;
}"""


def test_the_first_screen_has_few_controls_and_the_tabs_of_the_findings(app):
    app.open()
    app.shows("Proven optimal")
    assert 30 < app.page.evaluate(CONTROLS) <= 41
    app.open("?graph=aucs&prices=auto")
    app.drag("U4", "U1")
    app.click_node("U4")
    for role, name in (("tab", "What did I find?"), ("button", "Pin or move this node")):
        expect(app.page.get_by_role(role, name=name)).to_be_in_viewport(ratio=0.9)
