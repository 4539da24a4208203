import ccc_explorer as ccc


def test_generate_prepare_and_undo(visitor):
    visitor.open("graph")
    visitor.tab("Generate")
    visitor.press("Generate")
    visitor.draws(60)
    visitor.enter("number_input", "Nodes, n", 25)
    visitor.draws(25)
    visitor.tab("Prepare")
    visitor.press("Keep the core")
    core = ccc.min_degree_core(ccc.generate("bonchi", n=25), 2).n_nodes
    visitor.draws(core)
    visitor.press("Undo")
    visitor.draws(25)
    visitor.tab("Edit")
    visitor.enter("toggle", "Start from nothing", True)
    visitor.press("Use this graph")
    visitor.draws(2)


def test_redo_brings_back_a_step_and_the_work_on_it(visitor):
    visitor.open("graph")
    visitor.upload("ties.csv", b"source,target\nAda,Bo\nBo,Cy\nDi,Ed")
    visitor.tab("Prepare")
    visitor.press("Keep the largest component")
    visitor.go("Cluster")
    visitor.tab("Keep and load")
    visitor.enter("text_input", "Keep this result as", "Mine")
    visitor.press("Keep")
    visitor.go("Graph")
    visitor.tab("Prepare")
    visitor.press("Undo")  # of keeping the result
    visitor.press("Undo")
    visitor.draws(5)
    visitor.press("Redo")
    visitor.press("Redo")
    visitor.go("Cluster")
    visitor.tab("Keep and load")
    visitor.shows("Mine: cost 1")


def test_a_workspace_brings_back_an_edited_result(visitor):
    visitor.open("?graph=two_triangles&algorithm=greedy_vote&epsilon=0.7")
    visitor.tab("Keep and load")
    together = b"node,cluster\n" + b"".join(b"%c,1\n" % node for node in b"ABCDEF")
    visitor.page.file_uploader[0].set_value(("mine.csv", together, "text/csv"))
    visitor.costs(12)
    visitor.tab("Export")
    saved = visitor.download("Save the workspace")
    visitor.open("graph")
    visitor.upload("saved.json", saved)
    visitor.draws(6)
    visitor.go("Cluster")
    visitor.costs(12)
    assert visitor.control("number_input", "Votes needed, ε").value == 0.7


def test_an_unsafe_guess_asks_for_the_columns(visitor):
    visitor.open("graph")
    visitor.upload("layers.txt", b"1 1 7 2 5\n1 7 9 1 6\n2 9 1 1 3\n2 3 7 1 8\n1 3 9 1 2")
    visitor.shows("Which graph do you mean?")
    visitor.choose("Source", 1)
    visitor.choose("Target", 2)
    visitor.shows("edges between column 1 and column 2")
    visitor.enter("multiselect", "Color", [0])
    visitor.shows("4 nodes, 5 edges, 2 colors")
    visitor.go("Cluster")
    visitor.go("Graph")
    visitor.tab("Upload")
    visitor.shows("Still open: layers.txt")
    assert visitor.control("selectbox", "Source").value == 1
    visitor.choose("Target", 3)
    visitor.draws(5)


def test_a_doubt_stays_with_the_graph_until_a_button_settles_it(visitor):
    visitor.open("graph")
    visitor.tab("Upload")
    visitor.upload("fees.csv", b"from,to,weight\na,b,50\nb,c,0\nc,d,0\nd,e,70\na,e,20")
    visitor.shows("2 of 5 rows were left out")
    assert visitor.words.count("Check the reading") == 1
    visitor.tab("Prepare")
    visitor.shows("To settle it, open the file")
    visitor.tab("Upload")
    visitor.press("Keep those rows")
    visitor.shows("5 nodes, 5 edges")
    assert "Check the reading" not in visitor.words


def test_an_unsafe_guess_offers_its_readings_side_by_side(visitor):
    visitor.open("graph")
    visitor.upload(
        "class.csv", b"Student,Friend 1,Friend 2\nAna,Ben,Cy\nBen,Ana,Dee\nCy,Ana,Ben\nDee,Ben,Eli"
    )
    visitor.shows('alt="5 nodes, 5 edges, 1 color"')
    visitor.press("This one")
    visitor.shows("The first edges: Ana – Ben (Friend)")
    visitor.draws(5)
    visitor.choose("Shape", "Memberships")
    visitor.shows("makes up to 4 edges")


def test_names_that_look_alike_are_merged_on_request(visitor):
    visitor.open("graph")
    visitor.upload("ties.csv", b"source,target,color\nAna,Bo,work\nana,Cy,work\nAna,Di,Work\nBo,Cy,work")
    visitor.shows("5 nodes, 4 edges, 2 colors")
    visitor.tab("Prepare")
    visitor.press("Merge")
    visitor.shows("4 nodes, 4 edges, 2 colors")
    visitor.press("Merge")
    visitor.shows("4 nodes, 4 edges, 1 color")


def test_weights_get_a_chart_and_a_graph_too_large_to_animate_plays_in_part(visitor):
    rows = (f"n{u},n{u + 1},{u % 7 + 1}\n" for u in range(6000))
    visitor.open("graph")
    visitor.upload("path.csv", "".join(["source,target,weight\n", *rows]).encode())
    visitor.shows("6,001 nodes")
    visitor.tab("Prepare")
    assert "weights" in [chart.key for chart in visitor.page.get("plotly_chart")]
    visitor.go("Step by step")
    visitor.shows("The algorithm runs on this part alone")
    assert visitor.tells("Pivot")
