import pytest

import ccc_explorer as ccc


def test_a_clustering_made_elsewhere():
    graph = ccc.sample("two_triangles")
    with pytest.warns(UserWarning, match="D, E and F"):
        assert ccc.read_clustering(b"A\tx\nB\tx\nC\tx", graph).cost.total == 8
    with pytest.raises(ccc.InputError, match="no node 'Q'"):
        ccc.read_clustering(b"node,cluster\nQ,1", graph)


def test_one_unlisted_node_is_named_in_the_singular():
    with pytest.warns(UserWarning, match="1 node stays alone: F"):
        ccc.read_clustering(b"A,x\nB,x\nC,x\nD,y\nE,y", ccc.sample("two_triangles"))
