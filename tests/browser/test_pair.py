from playwright.sync_api import expect


def test_each_cluster_opens_the_player_at_its_own_pivot_and_leads_back_after_a_reload(app):
    app.open("compare?graph=celegans&A=pivot&B=greedy_expansion", drawn=False)
    for size, pivot in ((19, "SMBDR"), (17, "URXR")):
        app.page.get_by_role("button", name=f", {size} nodes").click()
        app.draws(size)
        app.page.get_by_role("button", name="Watch it happen").click()
        expect(app.sentence).to_contain_text(f"{pivot} is the pivot")
        if size == 17:
            app.page.reload()
            expect(app.sentence).to_contain_text(f"{pivot} is the pivot")
        app.settle()
        app.page.get_by_role("button", name="Back to the comparison").click()
        expect(app.text(f"This cluster of {size} lacks")).to_be_in_viewport()
        app.settle()
