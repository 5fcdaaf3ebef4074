#include "support/reading.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

TEST(Pairs, WhatEachProgramPrintsGivesTheSameGraph) {
  for (const char* text : {"[(1, 2), (2, 3)]",
                           "[[1,2],[2,3]]",
                           "edges = [\n  (1, 2),  # the first\n  (2, 3),\n]\n",
                           "{(1, 2), (2, 3)}",
                           "[(1, 2, None), (2, 3, None)]",
                           "EdgeDataView([(1, 2, {'weight': 4}), (2, 3, {})])",
                           "[('1', '2'), ('2', \"3\")]",
                           "[(np.int64(1), np.int64(2)), (np.int64(2), np.int64(3))]",
                           "[[1 2]\n [2 3]]",
                           "array([[1, 2],\n [2, 3]], dtype=int32)",
                           "tensor([[1, 2, 2, 3], [2, 1, 3, 2]])",
                           "(1, 2)\n(2, 3)\n",
                           "{1: [2], 2: [1, 3], 3: []}",
                           "Graph({1: {2: {}}, 2: {3: {'w': 1}}})",
                           R"({"1": [2], "2": ["3"]})",
                           "{1 <-> 2, 2 \\[UndirectedEdge] 3}",
                           "Graph[{1, 2, 3}, {UndirectedEdge[1, 2], 2 <-> 3}, Size -> 2]",
                           "{{1, 2}, {2, 3}}",
                           "{1->2,2->3}",
                           "Out[7]= {1 <-> 2, 2 <-> 3}",
                           "In [2]: G.edges\nOut[2]: EdgeView([(1, 2), (2, 3)])\n",
                           ">>> list(G.edges)\n[(1, 2), (2, 3)]\n",
                           "sage: Graph([(1, 2), (2, 3)])",
                           "{'1': ['2'], '2': ['3']}",
                           "{1: [(2, 9)], 2: [(1, 9), (3, 8)], 3: [(2, 8)]}",
                           "{'1': [(0.5, '2')], '2': [(4, '3')]}",
                           "Graph([[1, 2, 3], [(1, 2), (2, 3)]])",
                           "[(1, 2), (2.0, 3)]",
                           "1 -> 2 -> 3",
                           "1->2\n2->3\n",
                           "1 -- 2; 2 -- 3;\n"}) {
    EXPECT_EQ(read_text(text).graph, "1-2 2-3") << text;
    EXPECT_EQ(read_text(text, {.format = "pairs"}).graph, "1-2 2-3") << text;
  }
}

TEST(Pairs, LabelsStayText) {
  expect_readings({{"[((0, 0), (0, 1)), ((0,1), (1,1))]", "(0, 0)-(0, 1) (0, 1)-(1, 1)"},
                   {R"([('it\'s', "a -> b]"), ("caf\u00e9", 'x')])", "it's-a -> b] café-x"},
                   {"New York -> \"Paris, TX\" -> src/a-b.ts\n", "New York-Paris, TX Paris, TX-src/a-b.ts"},
                   {"{(0, 0): [(0, 1)], (0, 1): [(1, 1)]}", "(0, 0)-(0, 1) (0, 1)-(1, 1)"},
                   {"a--b c\nc d--e\n", "a--b-c c-d--e"},
                   {"a -> b 0.5\nb -> c 2\n", "a-b b-c"}});
}

TEST(Pairs, WhatIsNoListOfEdgesIsRefused) {
  expect_readings({{"[(1, 2),\n(2, 3), (3,", "error: f:2: a bracket is never closed"},
                   {"[[1, 2], ..., [8, 9]]", "error: f:1: the program left part of the graph out"},
                   {"[[1, 2], [0], [0]]", "error: f:1: \"[0]\" is no pair"},
                   {"[[1, 2], [0, 2, 3]]", "error: f:1: \"[0, 2, 3]\" is no pair"},
                   {"[[0, 1, 0], [1, 0, 1], [0, 1, 0]]", "error: f:1: is an adjacency matrix"},
                   {"[(1, None)]", "error: f:1: None is no vertex"},
                   {"{1: [(2, 3)], 2: [], 3: []}", "error: f:1: it is not clear which part"},
                   {"{'nodes': [1, 2], 'edges': [(1, 2)]}", "error: f:1: this is a record"},
                   {"{1: 2, 2: 3}", "error: f:1: expected a colon and a list"}});
  expect_readings({{"a -> b, c\n", "error: f:1: a label stands without an arrow"}}, {.format = "pairs"});
}

}  // namespace
}  // namespace ptolemaic
