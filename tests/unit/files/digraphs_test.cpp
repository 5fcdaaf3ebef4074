#include "files/artifact/digraph_section.hpp"
#include "support/reading.hpp"

namespace ptolemaic {
namespace {

using testing::HasSubstr;

/// "a>b c>b", or the refusal.
std::string arcs_in(const std::string& text, ReadOptions options = {}) try {
  options.digraph = true;
  const ArcList list = read_arc_list(
      InstanceReader(open_text(text), "f", options, [](const std::string& /*note*/) {}).next().value());
  std::vector<std::string> arcs;
  for (const auto& [tail, head] : list.arcs)
    arcs.push_back(fmt::format("{}>{}", list.labels[tail], list.labels[head]));
  std::ranges::sort(arcs);
  return joined(arcs, " ");
} catch (const Refusal& error) {
  return error.what();
}

std::string two_in_graphml(std::string_view by_default, std::string_view second) {
  return fmt::format(
      R"(<graphml><graph edgedefault="{}"><node id="1"/><node id="2"/><node id="3"/>)"
      R"(<edge source="1" target="2" directed="true"/><edge source="3" target="2" {}/></graph></graphml>)",
      by_default, second);
}

std::string two_in_gexf(std::string_view second) {
  return fmt::format(
      R"(<gexf><graph defaultedgetype="directed"><nodes><node id="1"/><node id="2"/><node id="3"/></nodes>)"
      R"(<edges><edge source="1" target="2"/><edge source="3" target="2" {}/></edges></graph></gexf>)",
      second);
}

const std::string json_body = R"("nodes": [{"id": 1}, {"id": 2}, {"id": 3}], )"
                              R"("links": [{"source": 1, "target": 2}, {"source": 3, "target": 2}]})";
const std::string gml_body =
    "node [id 1] node [id 2] node [id 3] edge [source 1 target 2] edge [source 3 target 2] ]";
const std::string gdf_head = "nodedef>name\n1\n2\n3\nedgedef>node1,node2,directed BOOLEAN\n1,2,true\n";

TEST(DigraphFile, EachFormatKeepsItsDirections) {
  for (const std::string& text : std::vector<std::string>{
           "1 2\n3 2\n",
           "target,source\n2,1\n2,3\n",
           "1 -> 2\n2 <- 3\n",
           "1 -> 2 0.5\n2 <- 3 0.7\n",
           "1 -> 2 <- 3\n",
           "Source,Target,Type\n1,2,Directed\n3,2,Directed\n",
           "[(1, 2), (3, 2)]",
           "{1: [2], 2: [], 3: [2]}",
           "{1 -> 2, 3 -> 2}",
           "1: 2\n3: 2\n",
           "digraph { 1 -> 2; 3 -> 2 }",
           "strict digraph { 1 -> 2; 3 -> 2; 1 -> 2 }",
           "graph [ directed 1 " + gml_body,
           two_in_graphml("directed", ""),
           two_in_graphml("undirected", R"(directed="true")"),
           two_in_gexf(""),
           gdf_head + "3,2,true\n",
           R"({"directed": true, )" + json_body,
           "{" + json_body,
           "*Vertices 3\n*Arcs\n1 2\n3 2\n*Edges\n",
           "*Vertices 3\n*Matrix\n0 1 0\n0 0 0\n0 1 0\n",
           "p sp 3 2\na 1 2 7\na 3 2 7\n",
           "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n3 2\n",
           "%%MatrixMarket matrix array real general\n3 3\n0\n0\n0\n1\n0\n1\n0\n0\n0\n",
           ",1,2,3\n1,0,1,0\n2,0,0,0\n3,0,1,0\n",
           "3 2 0\n2\n\n2\n",
           "LEDA.GRAPH\nvoid\nvoid\n-1\n3\n|{}|\n|{}|\n|{}|\n2\n1 2 0 |{}|\n3 2 0 |{}|\n",
           "<NUMBER OF LINKS> 2\n<END OF METADATA>\n1 2 ;\n3 2 ;\n"})
    EXPECT_EQ(arcs_in(text), "1>2 3>2") << text;
  // The example in McKay's description of digraph6.
  EXPECT_EQ(arcs_in("&DI?AO?"), "0>2 0>4 3>1 3>4");
  EXPECT_EQ(arcs_in("1 -> 2 x\n2 <- 3 y\n", {.columns = {"3", "1"}}), "1>2 3>2");
}

TEST(DigraphFile, AnEdgeWithoutADirectionIsRefused) {
  for (const std::string& text :
       std::vector<std::string>{"1 -> 2\n2 -- 3\n",
                                "1 -> 2 -- 3\n",
                                "Source,Target,Type\n1,2,Directed\n3,2,Undirected\n",
                                "1 2\n2 1\n3 2\n2 3\n",
                                "% sym unweighted\n1 2\n3 2\n",
                                "# Undirected graph\n1 2\n3 2\n",
                                "{1 <-> 2, 3 -> 2}",
                                "{UndirectedEdge[1, 2], DirectedEdge[3, 2]}",
                                "graph { 1 -- 2 }",
                                "graph [ " + gml_body,
                                two_in_graphml("undirected", ""),
                                two_in_graphml("directed", R"(directed="false")"),
                                two_in_gexf(R"(type="mutual")"),
                                gdf_head + "3,2,false\n",
                                R"({"directed": false, )" + json_body,
                                "*Vertices 3\n*Arcs\n1 2\n*Edges\n3 2\n",
                                "p edge 4 2\na 1 2\ne 3 2\n",
                                "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n",
                                "0 1 0\n1 0 1\n0 1 0\n",
                                "Cl",
                                "id,sire,dam\nc,a,b\n"})
    EXPECT_THAT(arcs_in(text), HasSubstr("so it is no digraph")) << text;
}

TEST(DigraphFile, WhatBreaksThePapersConditionIsRefusedByName) {
  EXPECT_THAT(arcs_in("a b\nb c\nc a\n"), HasSubstr(R"(f: nodes "a", "b", "c" form a directed cycle)"));
  EXPECT_THAT(arcs_in("a b\nb c\na c\n"), HasSubstr(R"(paths lead from node "a" to node "c")"));
  EXPECT_THAT(arcs_in("a b\nb c\na b\n"), HasSubstr(R"(from node "a" to node "b" appears twice)"));
  EXPECT_THAT(arcs_in("a a\n"), HasSubstr(R"("a" form a directed cycle)"));
  EXPECT_THAT(arcs_in(",a,b,c\na,0,1,1\nb,1,0,0\nc,0,0,0\n"),
              HasSubstr(R"(nodes "a", "b" form a directed cycle)"));
}

}  // namespace
}  // namespace ptolemaic
