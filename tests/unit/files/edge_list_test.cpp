#include "files/tables/label_files.hpp"
#include "support/reading.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;
using namespace std::string_literals;
using testing::HasSubstr;
using Choice = ReadOptions::Choice;

TEST(EdgeList, EveryDialectGivesTheSameGraph) {
  for (const std::string& text : {"oak elm\nelm ash\n"s,
                                  "oak\telm\r\nelm\tash"s,
                                  "oak,elm\relm,ash\r"s,
                                  "oak;elm;0,5\nelm;ash;1,5\n"s,
                                  "oak|elm\n\relm|ash\n\r"s,
                                  "\"oak\",\"elm\"\n\n,,\n elm , ash ,\n"s,
                                  "oak elm 0,5\nelm ash 2,5\n"s,
                                  "oak elm\r\r\nelm\tash\r\r\n"s,
                                  "sep=;\noak;elm\nelm;ash\n"s,
                                  "# a, comment\n% another\noak elm # trailing\nelm ash\n"s,
                                  "oak elm {}\nelm ash {'weight': 2, 'x': 'y'}\n"s,
                                  ",oak,elm\n,elm,ash\n"s,
                                  "\xef\xbb\xbfSOURCE,Target\noak,elm\nelm,ash\n"s,
                                  "Trees of 2024, by hand\n\nfrom,to\noak,elm\nelm,ash\n"s,
                                  "weight;target;source\n1,5;elm;oak\n2;ash;elm\n"s,
                                  ",source,target\n0,oak,elm\n1,elm,ash\n"s,
                                  "node1 node2\noak elm\nelm ash\n"s,
                                  "Tree,Neighbour,Metres\noak,elm,4\nelm,ash,5\n"s,
                                  "My two trees and one more\noak elm\nelm ash\n"s,
                                  "3 2\noak elm\nelm ash\n"s,
                                  "Edge\nsource,target\noak,elm\nsource,target\nelm,ash\n"s,
                                  "oak\xc2\xa0,elm\nelm,ash\n\x1a"s,
                                  "\xff\xfeo\0a\0k\0 \0e\0l\0m\0\n\0e\0l\0m\0 \0a\0s\0h\0"s,
                                  "\0o\0a\0k\0 \0e\0l\0m\0\n\0e\0l\0m\0 \0a\0s\0h"s}) {
    EXPECT_EQ(read_text(text).graph, "oak-elm elm-ash") << text;
  }
}

TEST(EdgeList, LabelsComeBackAsWritten) {
  expect_readings({
      {"007 7\n7 7.0\n", "007-7 7-7.0"},
      {"a#1 a#2\n", "a#1-a#2"},
      {"```\ncafé a\ncaf\xe9 b\n```\n", "café-a café-b"},
      {"#rain,#sun\n#sun,#fog\n", "#rain-#sun #sun-#fog"},
      {"New York\tSan Jose\nSmith, J.\tNew York\n", "New York-San Jose New York-Smith, J."},
      {"New York,San Jose\n", "New York-San Jose"},
      {"\"a \"\"b\"\"\",\"two\nlines\"\n\" x \",y\n", "a \"b\"-two\nlines  x -y"},
      {"caf\xe9 \x80uro\n", "café-€uro"},
      {"(0, 0) (0, 1) {}\n", "(0, 0)-(0, 1)"},
      {"p q\nq c\nc p\n", "p-q p-c q-c"},
      {"source target\ntarget sink\n", "source-target target-sink"},
      {"v1 v2\nv3 v4\n", "v1-v2 v3-v4"},
      {"a b\nc\n", "a-b c"},
      {"1 2\n2 3\n4\n", "1-2 2-3 4"},
      {"1 2\t0.5\n2 3\t1.5\n", "1-2 2-3"},
  });
}

TEST(EdgeList, ASizeLineIsToldFromAnEdge) {
  expect_readings({
      {"5 2\n1 2\n2 3\n", "1-2 2-3 4 5"},
      {"3 4 4\n1 2\n2 3\n3 4\n", "1-2 2-3 3-4"},
      {"4\n0 1\n1 2\n", "0-1 1-2 3"},
      {"1 2\n2 3\n3 1\n", "1-2 1-3 2-3"},
      {"2 1\n1 3\n", "2-1 1-3"},
      {"1 2 2\n2 3 4\n", "1-2 2-3"},
      {"% sym unweighted\n% 2 4 4\n1 2\n2 3\n", "1-2 2-3 4"},
      {"% bip unweighted\n1 1\n1 2\n", "left:1-right:1 left:1-right:2"},
      {"4 6\n1 2\n2 3\n3 4\n", "error: f:1: declares 6 edges but holds 3"},
      {"# Nodes: 3 Edges: 3\n1 2\n2 3\n", "error: f: declares 3 edges but holds 2"},
  });
  EXPECT_THAT(read_text("4 3\n1 2\n2 3\n1 4\n").notes, HasSubstr("--size-line no"));
  EXPECT_EQ(read_text("4 3\n1 2\n2 3\n1 4\n", {.size_line = Choice::no}).graph, "4-3 4-1 3-2 1-2");
}

TEST(EdgeList, WhatCouldBeMisreadIsRefusedOrNoted) {
  expect_readings({
      {"Rome Paris\nNew York Paris\n", "error: f:2: the row has 3 cells"},
      {"source,target\nSmith, J.,Lee\n", "error: f:2: the row has 3 cells"},
      {"a,b\nb,c\nc d\n", "error: f:3: \"c d\" lacks the delimiter"},
      {"a,b\n\"c,d\n", "error: f:2: a quote is never closed"},
      {",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "error: f: looks like an adjacency matrix"},
      {"a b\n\0c d\n"s, "error: f:2: holds a zero byte"},
      {"// x\n{\"a\": 1}\n", "error: f:2: JSON begins here"},
      {"target,weight\na,2\n", "error: f:1: the header names no source"},
      {"x1\nx2\n", "error: f:1: no row has two labels"},
  });
  EXPECT_THAT(read_text("Person,Friend\nann,bo\nbo,cy\n").notes, HasSubstr("--header yes"));
  EXPECT_EQ(read_text("a a\na b\nb a\n").notes, "f: dropped 1 loop, 1 repeated edge\n");
  EXPECT_THAT(read_text("caf\xe9 x\n").notes, HasSubstr("Windows-1252"));
}

TEST(EdgeList, FlagsOverrideEveryGuess) {
  expect_readings({{"Person,Friend\nann,bo\n", "ann-bo"}}, {.header = Choice::yes});
  expect_readings({{"source,target\nann,bo\n", "source-target ann-bo"}}, {.header = Choice::no});
  expect_readings({{"n,a,b\n1,x,y\n", "y-x"}, {"n,c,d\n1,x,y\n", "error: f: no header has the columns"}},
                  {.columns = {"B", "A"}});
  expect_readings({{"1 pp x\n2 pd y\n", "1-x 2-y"}}, {.columns = {"1", "3"}});
  expect_readings({{"a,b:c\n", "a,b-c"}}, {.delimiter = ":"});
  expect_readings({{"a b c\nb c\nd\n", "a-b a-c b-c d"}}, {.format = "adjlist"});
}

std::string weigh(const std::string& text, const ReadOptions& options = {}) {
  LabelledGraph input{{}, cycle(3)};
  for (const char* label : {"a", "b c", "007"}) input.labels.push_back(label);
  try {
    input.graph.set_weights(read_weights({"w", text, options, [](const std::string& /*note*/) {}}, input));
  } catch (const Refusal& error) {
    return error.what();
  }
  return fmt::format("{} {} {}", input.graph.weight(0), input.graph.weight(1), input.graph.weight(2));
}

TEST(WeightsFile, EveryDialectGivesTheSameWeights) {
  for (const char* text : {"a 0.5\nb c 2\n", "a 0,5\n\"b c\" 2\n", "a,0.5\nb c,2\n007,1\n", "a;0,5\nb c;2\n",
                           "a,\"0,5\"\nb c,2e0\n", "Costs, 2024\nLabel,Weight\na,0.5\nb c,2\n",
                           "WEIGHT\tnote\tname\n0.5\tx\ta\n2\ty\tb c\n", "town,price\na,.5\nb c,+2\n"}) {
    EXPECT_EQ(weigh(text), "0.5 2 1") << text;
  }
  EXPECT_EQ(weigh("id,weight,cost\na,9,3\n", {.weight_attribute = "cost"}), "3 1 1");
}

TEST(WeightsFile, FaultsNameTheLineAndTheCause) {
  EXPECT_EQ(weigh("a,1\n7,2\n"), "w:2: the graph has no vertex \"7\"");
  EXPECT_EQ(weigh("zz,1\na,2\n"), "w:1: the graph has no vertex \"zz\"");
  EXPECT_THAT(weigh("a,-2\n"), HasSubstr("w:1: weight \"-2\" is negative"));
  EXPECT_THAT(weigh("a,nan\n"), HasSubstr("not finite"));
  EXPECT_THAT(weigh("a,heavy\n"), HasSubstr("not a number"));
  EXPECT_THAT(weigh("a,1\na,2\n"), HasSubstr("w:2: vertex \"a\" has two weights"));
  EXPECT_THAT(weigh("a\t1,234\n"), HasSubstr("fraction or thousands"));
  EXPECT_THAT(weigh("a,0,5\n"), HasSubstr("3 cells"));
}

}  // namespace
}  // namespace ptolemaic
