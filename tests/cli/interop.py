"""Graphs written by NetworkX and igraph read back the same, and ours open in NetworkX."""

import json
import subprocess
import warnings

import igraph
import networkx as nx
import scipy.io

warnings.simplefilter("ignore")


def tool(*command, feed=None):
    return subprocess.run(command, input=feed, stdout=subprocess.PIPE, check=True).stdout


def expect(path, graph, label=str, weighted=False):
    read = json.loads(tool("read-graph", "-q", path))["graph"]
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

for write in nx.write_gml, nx.write_graphml, nx.nx_pydot.write_dot:
    write(awkward, write.__name__)
    expect(write.__name__, awkward, weighted=True)
with open("node-link", "w") as file:
    json.dump(nx.node_link_data(awkward), file, indent=1)
expect("node-link", awkward, weighted=True)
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


def as_igraph(graph):
    converted = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
    converted.vs["name"] = list(map(str, graph))
    return converted


for kind in "gml", "graphml", "graphmlz":
    as_igraph(awkward).write(f"igraph-{kind}", format=kind)
    expect(f"igraph-{kind}", awkward, weighted=True)
as_igraph(plain).write_ncol("ncol")
expect("ncol", plain)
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
