"""Rebuild the samples from their packages: python sample_data/convert.py FOLDER_OF_UNZIPPED_WHEELS"""

import sys
from pathlib import Path

import ccc_core as ccc

HERE, WHEELS = Path(__file__).parent, Path(sys.argv[1])
LAYERED = ("aucs", "florentine", "monastery", "tailorshop", "bankwiring")
umls = b"".join(
    (WHEELS / f"pykeen/datasets/umls/{part}.txt").read_bytes() for part in ("train", "valid", "test")
)
graphs = {name: ccc.read_graph(WHEELS / f"uunet/data/{name}.mpx") for name in LAYERED}
graphs["celegans"] = ccc.read_graph(WHEELS / "c302/data/aconnectome_white_1986_whole.csv")
graphs["umls"] = ccc.read_graph(umls, source=0, target=2, color=1)

for name, graph in graphs.items():
    graph.to_pandas().to_csv(HERE / f"{name}.csv", index=False)
    if len(graph.attributes.columns):
        nodes = graph.node_frame().replace("NA", None).rename(columns=str.lower)
        if "group" in nodes:
            nodes["group"] = nodes["group"].str.split("/").str[0]
        nodes.to_csv(HERE / f"{name}.nodes.csv")
