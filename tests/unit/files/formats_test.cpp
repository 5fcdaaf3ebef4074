#include "pictures/show.hpp"
#include "support/reading.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;
using testing::HasSubstr;

std::string graphml(const std::string& keys, const std::string& body) {
  return "<graphml>" + keys + "<graph>" + body + "</graph></graphml>";
}

TEST(Formats, Dimacs) {
  expect_readings({
      {"c x\np edge 3 1\nn 2 0.5\nc y\ne 1 2 99\n", "1-2=0.5 3"},
      {"p sp 2 2\na 1 2 7\na 2 1 7\n", "1-2"},
      {"p tw 3 2\n1 2\n2 3\n", "1-2 2-3"},
      {"p edge 2 1\ne 0 1\n", "0-1"},
      {"p edges 1 0\nn 1 1e+20\n", "1=1e+20"},
      {"p edge 0 0\n", ""},
      {"p edge 2 1\ne 1 3\n", "error: f:2: vertex 3 is out of range"},
      {"p edge 2 1\ne 0 2\n", "error: f:2: both vertex 0 and vertex 2"},
      {"p edge 3 2\ne 1 2\n", "error: f: declares 2 edges but holds 1"},
      {"p edge 2 0\nn 1 -1\n", "error: f:2: weight \"-1\" is negative"},
      {"p edge 4000000000 1\n", "error: f:1: 4000000000 vertices are more than the limit"},
  });
}

TEST(Formats, MetisWithEveryFmt) {
  expect_readings({
      {"% x\n4 2\n2\n1 3\n2\n\n", "1-2 2-3 4"},
      {"3 2 1\n2 9\n1 9 3 8\n2 8\n", "1-2 2-3"},
      {"3 2 10\n4 2\n1 1 3\n1 2\n", "1=4-2 2-3"},
      {"3 2 011\n4 2 9\n1 1 9 3 8\n1 2 8\n", "1=4-2 2-3"},
      {"3 2 100\n7 2\n7 1 3\n7 2\n", "1-2 2-3"},
      {"2 1 111 2\n7 4 5 2 9\n7 1 6 1 9\n", "1=4-2"},
      {"4 4\n2 4\n1 3\n2 4\n1 3\n", "1-2 1-4 2-3 3-4"},
      {"5 4\n2 3 4 5\n1\n1\n", "error: f: as METIS it declares 5 vertices"},
  });
  expect_readings({{"3 1\n2\n3\n\n", "error: f: some edge is listed from only one end"}},
                  {.format = "metis"});
  EXPECT_EQ(read_text("9 8\n8 7\n", {}, "f.graph").graph, "9-8 8-7");
}

TEST(Formats, MatrixMarket) {
  expect_readings({
      {"%%MatrixMarket matrix coordinate integer general\n% x\n3 3 3\n1 1 5\n1 2 7\n2 1 7\n", "1-2 3"},
      {"%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n2.5\n0\n", "1-2 2-3"},
      {"%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 3\n", "error: f:2: the matrix is 2 by 3"},
      {"%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n", "error: f: declares 2 entries"},
  });
}

TEST(Formats, Gml) {
  expect_readings({
      {"Creator \"x\"\ngraph\n[ edge [ source 1 target 2 weight 9 ] node [ id 1 label \"a&amp;&#233;\" g [ x "
       "1 ] ] node [ id 2 label \"b\" weight 2 ] ]",
       "a&é-b=2"},
      {R"(graph [ node [ id 1 label "same" ] node [ id 2 label "same" ] ])", "1 2"},
      {"# none\ngraph []", ""},
      {"graph [ node [ id 1 ]\nedge [ source 1 target 3 ] ]", "error: f:2: an edge ends at \"3\""},
      {"graph [ node [ id 1 ]", "error: f:1: ends inside a list"},
      {"graph [ a " + std::string(300, '[') + " ]", "error: f:1: nests deeper"},
  });
  expect_readings({{"graph [ node [ id 1 cost 4 weight 5 ] ]", "1=4"},
                   {"graph [ node [ id 1 ] edge [ source 1 target 1 cost 4 ] ]",
                    "error: f: no vertex has the attribute \"cost\""}},
                  {.weight_attribute = "cost"});
}

TEST(Formats, Graphml) {
  const std::string weight =
      R"(<key id="e" for="edge" attr.name="weight"/><key id="w" for="node" attr.name="weight"><default>3</default></key>)";
  const std::string name = R"(<key id="k" for="node" attr.name="name"/>)";
  expect_readings({
      {graphml(
           weight,
           R"(<node id="a"><data key="w"> 2 </data></node><node id="b"/><edge source="a" target="b"><data key="e">9</data></edge>)"),
       "a=2-b=3"},
      {graphml(name, R"(<node id="n0"><data key="k"><![CDATA[<x>]]></data></node>)"), "<x>"},
      {graphml(name, R"(<node id="p"><data key="k">x</data></node>)"), "p"},
      {graphml("", R"(<node id="box"><graph><node id="in"/></graph></node><edge source="in" target="box"/>)"),
       "box-in"},
      {R"(<g:graphml xmlns:g="u"><g:graph><g:node id="a"/></g:graph></g:graphml>)", "a"},
      {R"(<!DOCTYPE graphml [<!ENTITY x SYSTEM "file:entity.txt">]>)" + graphml("", R"(<node id="&x;"/>)"),
       "&x;"},
      {"<graphml><graph>\n<node id=\"a\"/>", "error: f:2: the XML is malformed or cut short"},
      {"<?xml version=\"1.0\"?><gxl/>", "error: f:1: the XML is \"gxl\""},
      {"<?xml version='1.0' encoding='KOI8-R'?>" + graphml("", "<node id='\xc4\xd5\xc2'/>"), "дуб"},
      {"<?xml version='1.0' encoding='runes'?>" + graphml("", "<node id='\xc4'/>"),
       "error: f: this system cannot convert"},
      {graphml(weight + R"(<key id="v" for="node" attr.name="weight"><default>3</default></key>)",
               R"(<node id="a"><data key="v">2</data></node>)"),
       "a=2"},
  });
}

TEST(Formats, GraphmlSaysWhatItLeavesOut) {
  const std::string drawn = graphml(
      R"(<key id="k" for="node" yfiles.type="nodegraphics"/>)",
      R"(<node id="n0"><data key="k"><y:S><y:NodeLabel>oak<y:M/> </y:NodeLabel></y:S></data></node>)");
  EXPECT_EQ(read_text(drawn, {.label_attribute = "label"}).graph, "oak");
  EXPECT_THAT(read_text(drawn).notes, HasSubstr("--label-attribute label"));
  EXPECT_THAT(read_text(drawn + drawn).notes, HasSubstr("a second XML document"));
}

TEST(Formats, Gexf) {
  expect_readings({
      {R"(<gexf><graph><attributes class="node"><attribute id="0" title="weight"><default>3</default></attribute></attributes>
          <attributes class="edge"><attribute id="1" title="weight"><default>9</default></attribute></attributes>
          <nodes><node id="1" label="a"><attvalues><attvalue for="0" value="2"/></attvalues><nodes><node id="2" label="b"/></nodes></node></nodes>
          <edges><edge source="1" target="2" weight="7"/></edges></graph></gexf>)",
       "a=2-b=3"},
      {R"(<gexf><graph><edges><edge source="1" target="2"/></edges></graph></gexf>)",
       "error: f:1: an edge ends at \"1\""},
  });
}

TEST(Formats, SmallLineFormatsAreReadOrRefusedByName) {
  expect_readings({
      {"1 New York\n2 b\n3 c\n#\n1 2 road\n", "New York-b c"},
      {"1 2\n2 3\n3 1\n#\n1 3\n", "1-2 1-3 2-3"},
      {"# a\nb 1.5\nc 2\n# b\nc 1\n", "a-b a-c b-c"},
      {"# first\n1 2\n# second\n2 3\n", "1-2 2-3"},
      {"nodedef>name VARCHAR,label VARCHAR,weight DOUBLE\n1,'O'Hara, "
       "J.',2\n2,b,1\nedgedef>node1,node2\n1,2\n",
       "O'Hara, J.=2-b"},
      {"LEDA.GRAPH\nstring\nvoid\n-2\n# Vertices\n2\n|{a}|\n|{b c}|\n1\n1 2 0 |{}|\n", "a-b c"},
      {"LEDA.GRAPH\nvoid\nvoid\n-1\n2\n|{}|\n|{}|\n2\n1 2 0 |{}|\n",
       "error: f: as LEDA it ends before its last edge"},
      {"DL N=2\nFORMAT = EDGELIST1\nDATA:\n1 2\n", "error: f:1: is UCINET's DL"},
      {"\x93NUMPY\x01", "error: f: is a NumPy array"},
  });
}

TEST(Formats, WhatIsReadUnlikeOneMightThinkGetsANote) {
  EXPECT_THAT(read_text("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 0.0\n").notes,
              HasSubstr("zero"));
  EXPECT_EQ(read_text("%%MatrixMarket matrix coordinate pattern symmetric\n%3 3 1\n1 2\n").graph, "1-2 3");
  EXPECT_THAT(read_text("p edge 1 0\nn 1 9007199254740993\n").notes, HasSubstr("more digits"));
  EXPECT_THAT(
      read_text(R"({"artifact":1,"graph":{"labels":["a"],"weights":[100000000000000001],"edges":[]}})").notes,
      HasSubstr("more digits"));
  EXPECT_EQ(read_text("p edge 2 0\nn 1 9007199254740991\nn 2 70000000000000000000000000000\n").notes, "");
}

TEST(Formats, ALongDotChainIsRead) {
  std::string text = "graph { 0";
  for (int v = 1; v < 20'000; ++v) text += fmt::format(" -- {}", v);
  EXPECT_THAT(read_text(text + " }").graph, testing::EndsWith(" 19998-19999"));
}

TEST(Formats, Pajek) {
  expect_readings({
      {"*Network a.b [c]\n*Vertices 3\n1 \"a b\" 0 0 box weight 2\n2 c\n3 \"d\"\n*Arcs\n1 2 9 l \"x\"\n",
       "a b=2-c d"},
      {"*vertices 4\n*Edgeslist\n1 2 3\n", "1-2 1-3 4"},
      {"*partition p\n*vertices 2\n1\n2\n*network n\n*vertices 2\n*edges :1 \"road\"\n1: 1 2\n", "1-2"},
      {"*Vertices 2\n*Matrix\n0 -1\n0 0\n", "1-2"},
      {"*Vertices 3 1\n*Matrix\n0 1\n", "1-3 2"},
      {"*Vertices 3\n1 a\n2 b\n", "error: f: declares 3 vertices"},
      {"*Vertices 2\n*Edges\n1 3\n", "error: f:3: vertex 3 is out of range"},
  });
}

TEST(Formats, Dot) {
  expect_readings({
      {"/* x */ strict digraph \"a b\" { a -> { b c } [weight=9]; d [weight=2, label=a] }", "a-b a-c d=2"},
      {"graph { a -- }", "error: f:1: is not valid DOT"},
      {"graph { a -> b }", "error: f:1: is not valid DOT"},
      {R"(graph { x = y; a:p:n, <b> -- "c" + "\"" -- -1.5 })", "a-c\" b-c\" c\"--1.5"},
      {"graph { a; node [weight=2]; b; { node [weight=3]; a c } d [weight=4; weight=5] e }",
       "a b=2 c=3 d=5 e=2"},
      {"graph { subgraph s { a { b } } c -- subgraph s { d } }", "a-c b-c c-d"},
      {"graph { a -- \"b }", "error: f:1: is not valid DOT"},
      {"graph {\n007 -- 7 }", "007-7"},
      {"graph " + std::string(300, '{'), "error: f:1: nests deeper"},
  });
}

TEST(Formats, Graph6AndSparse6) {
  expect_readings({
      {">>graph6<<Cl\r\nA_\n\n?\n@", "0-1 0-3 1-2 2-3 | 0-1 |  | 0"},
      {":Fa@x^\n", "0-1 0-2 1-2 5-6 3 4"},
      {"&AO\n", "0-1"},
      {"Dh\n", "error: f:1: in graph6, 5 vertices need 2 characters"},
      {"A_\nA_ x\n", "0-1 | error: f:2: instance 2: "},
  });
}

TEST(Formats, NodeLinkJson) {
  expect_readings({
      {R"({"graph": {}, "nodes": [{"id": "a", "weight": 2}, {"id": 7}, {"id": [0, 1]}], "links": [{"source": "a", "target": 7, "weight": 9}]})",
       "a=2-7 [0,1]"},
      {R"({"nodes": [{"name": "x"}, {"name": "y"}], "edges": [{"source": 0, "target": 1}]})", "x-y"},
      {R"({"nodes": [], "links": [{"source": 1, "target": 2}]})",
       "error: f:1: an edge ends at \"1\", which is the id of no node"},
      {R"({"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]})", "a-b"},
      {R"({"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "a", "target": {"index": 1}}]})",
       "a-b"},
      {R"({"nodes": [{"id": 1}, {"id": 2}], "adjacency": [[{"id": 2}], [{"id": 1}]]})", "1-2"},
      {R"({"elements": {"nodes": [{"data": {"id": "7", "name": "a", "weight": 2}}, {"data": {"id": "8", "name": "b"}}], "edges": [{"data": {"source": "7", "target": "8"}}]}})",
       "a=2-b"},
      {R"({"elements": [{"data": {"source": "a", "target": "b"}}, {"data": {"id": "a"}}, {"data": {"id": "b"}}]})",
       "a-b"},
      {"/* mine */\n{\"nodes\": []}", "error: f:2: JSON begins here"},
  });
}

TEST(Limits, EachIsEnforcedAndNamesItsFlag) {
  const auto refusal = [](const Limits& limits) {
    return read_text("a b\ncc b\n", {.limits = limits}).graph;
  };
  EXPECT_THAT(refusal({.vertices = 2}), HasSubstr("--max-vertices"));
  EXPECT_THAT(refusal({.edges = 1}), HasSubstr("--max-edges"));
  EXPECT_THAT(refusal({.bytes = 8}), HasSubstr("--max-bytes"));
  EXPECT_THAT(refusal({.line_bytes = 3}), HasSubstr("--max-line-bytes"));
  EXPECT_EQ(refusal({.vertices = 3, .edges = 2, .bytes = 9, .line_bytes = 4}), "a-b b-cc");
}

Labels awkward_labels(std::size_t size, Random& random) {
  const std::array<std::string_view, 16> parts{"a",   " ",     "\"", "'", ",",    ";", "\n", "\t",
                                               "<b>", "&amp;", "\\", "é", "$(x)", "#", "0",  "{"};
  Labels labels;
  for (std::size_t v = 0; v < size; ++v) {
    labels.push_back(fmt::format("{}{}{}{}", parts[random.below(16)], parts[random.below(16)], v,
                                 parts[random.below(16)]));
  }
  return labels;
}

TEST(RoundTrip, ArtifactsAndExportsReadBackTheSame) {
  for (int seed = 0; seed < 300; seed += stride) {
    Random random(seed);
    const Graph graph = random_graph(4 + random.below(70), random);
    const Artifact artifact({awkward_labels(graph.size(), random), graph});
    const auto read_back = [&](const std::string& text) {
      return InstanceReader(open_text(text), "f", {}, [](const std::string& /*note*/) {})
          .next()
          .value()
          .graph();
    };
    const auto exported = [&](const char* as) { return read_back(show_artifact(artifact, {.as = as})); };
    ASSERT_EQ(spell_graph(read_back(artifact.to_line())), spell_graph(artifact.graph())) << seed;
    ASSERT_EQ(spell_graph(exported("graphml")), spell_graph(artifact.graph())) << seed;
    ASSERT_EQ(exported("dimacs").graph.weights(), graph.weights()) << seed;
    ASSERT_EQ(exported("dimacs").graph.adjacency(), graph.adjacency()) << seed;
    ASSERT_EQ(exported("graph6").graph.adjacency(), graph.adjacency()) << seed;

    const LabelledGraph table = exported("csv");
    const LabelIndex index(table.labels);
    ASSERT_EQ(table.graph.size(), graph.size()) << seed;
    ASSERT_EQ(table.graph.edge_count(), graph.edge_count()) << seed;
    for (Vertex v = 0; v < graph.size(); ++v) {
      const std::string label(artifact.graph().labels[v]);
      ASSERT_NE(index.find(label[0] == '\t' ? "'" + label : label), none) << seed;
    }
  }
}

TEST(Formats, VariantsThatProgramsWriteAreRead) {
  expect_readings(
      {{"<NUMBER OF NODES> 4\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n~ from to ;\n\t1\t2\t9\t;\n\t2\t3;\n",
        "1-2 2-3 4"},
       {"V a\nV b\nV c\nE a b\n", "a-b c"},
       {"t # 0\nv 0 x\nv 1 y\ne 0 1 2\nt # 1\nv 0 x\n", "0-1"},
       {"3 6 0\n2 3\n3 1\n1 2\n", "1-2 1-3 2-3"},
       {"4 2 0\n2\n3\n", "1-2 2-3 4"},
       {"My park\n*Vertices 2\n*Edges\n1 2\n", "1-2"},
       {"1: 2\n2: 1\n\n1: 2 3\n2: 1\n3: 1\n", "1-2"},
       {"```dot\ngraph { a -- b }\n```\n", "a-b"},
       {R"({"elements": [{"data": {"id": "a", "source": "x"}}, {"data": {"id": "b"}}, {"data": {"source": "a", "target": "b"}}]})",
        "a-b"},
       {"4\n2\n0 1\n1 2\n", "0-1 1-2 3"},
       {"\"\",\"a\",\"b\",\"c\"\n\"1\",0,7,0\n\"2\",7,0,2\n\"3\",0,2,0\n", "a-b b-c"},
       {"LEDA.GRAPH\nvoid\nvoid\n2\n|{}|\n|{}|\n1\n1 2 0 |{}|\n# version\nGraphWin 1.4\n1 0 0\n", "1-2"},
       {"dag {\na -> b\n}\n", "error: f:1: is a DAGitty model"},
       {"water\n  sketch\n\n2 1 0 0 0 V2000\n0.5 0.5 0.0 O\nM END\n", "error: f:5: the row has 4 cells"},
       {"p hs 3 1\n1 2 3\n", "error: f:1: this is a hypergraph"}});
  EXPECT_EQ(read_text("# by hand\na binds b\n%c binds b\n", {}, "f.sif").graph, "a-b b-%c");
}

TEST(Formats, LabelsThatDifferOnlyInHowAnAccentIsEncodedGetANote) {
  EXPECT_THAT(read_text("caf\u00e9 a\ncafe\u0301 b\n").notes, testing::HasSubstr("how an accent is encoded"));
  EXPECT_THAT(read_text("a\u0323\u0301 x\na\u0301\u0323 x\n").notes,
              testing::HasSubstr("how an accent is encoded"));
  EXPECT_EQ(read_text("cafe\u0301 cafe\ncafe caf\u00e8\n").notes, "");
}

}  // namespace
}  // namespace ptolemaic
