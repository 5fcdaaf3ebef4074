"""Graphs written by NetworkX, igraph, NumPy and pandas read back the same, or are refused with the cause.

Ours open in NetworkX.
"""

import json
import pickle
import subprocess
import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io

warnings.simplefilter("ignore")


def tool(*command, feed=None):
    return subprocess.run(command, input=feed, stdout=subprocess.PIPE, check=True).stdout


def expect_refusal(path, cause):
    done = subprocess.run(["read-graph", path], capture_output=True, text=True)
    assert done.returncode == 2 and cause in done.stderr, (path, done.stderr)


def expect(path, graph, label=str, weighted=False, flags=()):
    read = json.loads(tool("read-graph", "-q", *flags, path))["graph"]
    weights = {label(v): graph.nodes[v]["weight"] if weighted else 1 for v in graph}
    assert dict(zip(read["labels"], read["weights"])) == weights, path
    edges = {frozenset(read["labels"][v] for v in edge) for edge in read["edges"]}
    assert edges == {frozenset(map(label, edge)) for edge in graph.edges}, path


numbered = nx.connected_watts_strogatz_graph(30, 4, 0.4, seed=1)
nx.set_node_attributes(numbered, {v: v / 4 for v in numbered}, "weight")
nx.set_edge_attributes(numbered, 9.5, "weight")
plain = nx.relabel_nodes(numbered, {0: "007", 1: "é", **{v: f"x{v}" for v in range(2, 30) if v != 7}, 7: "7"})
awkward = nx.relabel_nodes(plain, {"x2": "two words", "x3": "a<&>b", "x4": "it's"})
awkward.add_node("alone", weight=2)

for write in nx.write_gml, nx.write_graphml, nx.write_gexf, nx.nx_pydot.write_dot:
    write(awkward, write.__name__)
    expect(write.__name__, awkward, weighted=True)
for convert in nx.node_link_data, nx.adjacency_data, nx.cytoscape_data:
    with open(convert.__name__, "w") as file:
        json.dump(convert(awkward), file, indent=1)
    expect(convert.__name__, awkward, weighted=True)
for write in nx.write_adjlist, nx.write_multiline_adjlist:
    write(plain, write.__name__)
    expect(write.__name__, plain)
with open("pickle", "wb") as file:
    pickle.dump(plain, file)
expect_refusal("pickle", "pickle")
nx.write_pajek(awkward, "pajek")
expect("pajek", awkward)
for write in nx.write_edgelist, nx.write_weighted_edgelist:
    for delimiter in " ,\t":
        write(plain, write.__name__, delimiter=delimiter)
        expect(write.__name__, plain)
for write in nx.write_graph6, nx.write_sparse6:
    write(numbered, write.__name__)
    expect(write.__name__, numbered)
scipy.io.mmwrite("scipy.mtx", nx.to_scipy_sparse_array(numbered))
expect("scipy.mtx", numbered, label=lambda v: str(v + 1))

np.savetxt("matrix", nx.to_numpy_array(numbered))
expect("matrix", numbered)
np.savetxt("pairs", np.array(numbered.edges))
np.savetxt("column", [numbered.nodes[v]["weight"] for v in range(30)])
expect("pairs", numbered, weighted=True, flags=["--weights", "column"])
np.savetxt("edge-index", np.array(numbered.edges).T)
expect_refusal("edge-index", "--format edge-rows")
expect("edge-index", numbered, flags=["--format", "edge-rows"])
np.save("array.npy", np.array(numbered.edges))
expect_refusal("array.npy", "NumPy")

for graph in numbered, plain:
    for table in nx.to_pandas_edgelist(graph), nx.to_pandas_adjacency(graph), pd.DataFrame(graph.edges):
        table.to_csv("table.csv")
        expect("table.csv", graph)
        table.to_string("table.txt")
        expect("table.txt", graph)
    pd.Series(nx.get_node_attributes(graph, "weight")).to_csv("series.csv")
    expect("table.csv", graph, weighted=True, flags=["--weights", "series.csv"])
nx.to_pandas_edgelist(plain).to_json("table.json")
expect_refusal("table.json", '"nodes"')
nx.to_pandas_edgelist(plain).to_html("table.html")
expect_refusal("table.html", '"table"')


def as_igraph(graph):
    converted = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
    converted.vs["name"] = list(map(str, graph))
    return converted


for kind in "gml", "graphml", "graphmlz":
    as_igraph(awkward).write(f"igraph-{kind}", format=kind)
    expect(f"igraph-{kind}", awkward, weighted=True)
as_igraph(plain).write_ncol("ncol")
expect("ncol", plain)
for kind in "lgl", "leda":
    as_igraph(plain).write(kind, format=kind)
    expect(kind, plain)
as_igraph(numbered).write_adjacency("adjacency")
expect("adjacency", numbered)
as_igraph(numbered).get_edge_dataframe().to_csv("igraph-edges.csv")
expect("igraph-edges.csv", numbered)
as_igraph(plain).get_vertex_dataframe().to_csv("igraph-vertices.csv")
expect_refusal("igraph-vertices.csv", "--columns")
as_igraph(numbered).write_edgelist("edgelist")
expect("edgelist", numbered)
as_igraph(numbered).write_dot("igraph-dot")
expect("igraph-dot", numbered, weighted=True)
as_igraph(numbered).write_dimacs("igraph-dimacs", 0, 1, "weight")
expect("igraph-dimacs", numbered, label=lambda v: str(v + 1))
as_igraph(numbered).write_pajek("igraph-pajek")
expect("igraph-pajek", numbered, label=lambda v: str(v + 1))

run = tool("ptolemaic", "-q", "--json", "--pipeline", "paper", "igraph-graphml")
rest = nx.parse_graphml(tool("show-artifact", "--as", "graphml", "--of", "remainder", feed=run))
deleted = tool("show-artifact", "--as", "labels", feed=run).decode().splitlines()
assert nx.is_chordal(rest) and set(rest) == set(awkward) - set(deleted)
digraph = nx.parse_graphml(tool("show-artifact", "--as", "graphml", "--of", "icd", feed=run))
assert nx.is_directed_acyclic_graph(digraph) and len(digraph) == len(json.loads(run)["icd"]["weights"])
