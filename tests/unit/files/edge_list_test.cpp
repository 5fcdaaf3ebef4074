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

      {"a b\n\0c d\n"s, "error: f:2: holds a zero byte"},
      {"// x\n{\"a\": 1}\n", "error: f:2: JSON begins here"},
      {"target,weight\na,2\n", "error: f:1: the header names no source"},
      {"x1\nx2\n", "error: f:1: no row has two labels"},
  });
  EXPECT_THAT(read_text("Person,Friend\nann,bo\nbo,cy\n").notes, HasSubstr("--header yes"));
  EXPECT_EQ(read_text("a a\na b\nb a\n").notes, "f: dropped 1 loop, 1 repeated edge\n");
  EXPECT_THAT(read_text("caf\xe9 x\n").notes, HasSubstr("Windows-1252"));
}

TEST(EdgeList, TheDataShowsWhichColumnsAreTheEnds) {
  for (const char* text :
       {"\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n\"3\" \"c\" \"a\"\n",
        "V1\tV2\n4\ta\tb\n9\tb\tc\n7\tc\ta\n", ",0,1\n0,a,b\n1,b,c\n2,c,a\n", "0,1\na,b\nb,c\nc,a\n",
        "\"\",\"x\",\"y\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n\"3\",\"c\",\"a\"\n",
        "7 a b\n8 b c\n9 c a\n", "e1,a,b\ne5,b,c\ne3,c,a\n", "E a b\nE b c\nE c a\n",
        "a knows b\nb knows c\nc knows a\n", "a -> b\nb -> c\nc -> a\n", "a\tpp\tb\nb\tpd\tc\nc\tpp\ta\n",
        ":START_ID,as,:END_ID\na,x,b\nb,y,c\nc,z,a\n",
        "#Id\tScore\tGene A\tGene B\n5\t1\ta\tb\n3\t1\tb\tc\n9\t2\tc\ta\n",
        "| from | to |\n|:---|---|\n| a | b |\n| b | c |\n| c | a |\n",
        "Source Target span\na b \"[1, 2]\"\nb c \"[1, 3]\"\nc a \"[2, 3]\"\n"}) {
    EXPECT_EQ(read_text(text).graph, "a-b a-c b-c") << text;
  }
  expect_readings({
      {"\"from\" \"to\"\n\"1\" 11 12\n\"2\" 12 13\n", "11-12 12-13"},
      {"0,0,1\n1,0,2\n2,1,2\n3,2,3\n", "0-1 0-2 1-2 2-3"},
      {"e 1 3\ne 1 4\ne 2 3\n", "1-3 1-4 3-2"},
  });
}

TEST(EdgeList, WeightsAndBipartiteListsAreNotMistakenForOtherColumns) {
  expect_readings({
      {"0 1 5\n1 2 3\n2 3 1\n3 4 2\n", "0-1 1-2 2-3 3-4"},
      {"source target\n1 0 6\n2 0 7\n3 0 5\n4 2 8\n", "1-0 0-2 0-3 2-4"},
      {"% bip posweighted\n1 1 5\n2 1 3\n3 2 4\n", "left:1-right:1 right:1-left:2 left:3-right:2"},
      {"0 1 2\n0 2 3\n0 3 1\n", "0-1 0-2 0-3"},
      {"1 x 2\n1 y 3\n2 z 1\n3 x 1\n", "1-x 1-y x-3 2-z"},
      {"ann,tea,often\nann,gin,never\nbo,tea,never\n", "ann-tea ann-gin tea-bo"},
  });
}

TEST(EdgeList, NumbersAndGapsAreReadAsTheirWritersMeanThem) {
  expect_readings({
      {"source,target\n1,2.0\n2,3.0\n4,\n", "1-2 2-3 4"},
      {"1.000e+00 2.000e+00\n2.000e+00 1.000e+01\n", "1-2 2-10"},
      {"99999 1e+05\n100000 5\n", "99999-100000 100000-5"},
      {"1E+00\t2\n2E+00\t3\n", "1-2 2-3"},
      {"1 2\n3 NA\n4 NA\n", "1-2 3 4"},
      {"\"US\",\"NA\"\n\"FR\",NA\n", "US-NA FR"},
      {"US NA\nNA FR\n", "US-NA NA-FR"},
  });
}

TEST(EdgeList, ATableInDoubtIsRefusedWithAFlagThatReadsIt) {
  struct Case {
    std::string text;
    std::string advice;
    ReadOptions followed;
    std::string graph;
  };
  for (const auto& [text, advice, followed, graph] : std::vector<Case>{
           {"1 0 1\n2 0 2\n3 1 2\n4 2 3\n", "--columns 2,3", {.columns = {"2", "3"}}, "0-1 0-2 1-2 2-3"},
           {"a,x,b\nb,y,c\nc,z,a\n", "--columns 1,3", {.columns = {"1", "3"}}, "a-b a-c b-c"},
           {"Id,Label,Degree\n0,a,2\n1,b,2\n2,c,2\n",
            "--columns 1,2",
            {.columns = {"1", "2"}},
            "0-a 1-b 2-c"},
           {"a 0.5\nb 1.5\nc 2.5\n", "--columns 1,2", {.columns = {"1", "2"}}, "a-0.5 b-1.5 c-2.5"},
           {"0 1 3\n1 2\n2 3\n3\n", "--format adjlist", {.format = "adjlist"}, "0-1 0-3 1-2 3-2"},
           {"0 1 3\n1 0 2\n2 1 3\n3 0 2\n", "--format adjlist", {.format = "adjlist"}, "0-1 0-3 1-2 3-2"},
           {"0 1 2 3\n1 2 3 0\n", "--format edge-rows", {.format = "edge-rows"}, "0-1 0-3 1-2 2-3"},
           {"1 0 1 0 0\n0 1 1 0 1\n1 1 0 1 1\n", "--columns 1,2", {.columns = {"1", "2"}}, "1-0"}}) {
    EXPECT_THAT(read_text(text).graph, testing::AllOf(testing::StartsWith("error: "), HasSubstr(advice)))
        << text;
    EXPECT_EQ(read_text(text, followed).graph, graph) << text;
  }
}

TEST(EdgeList, ManyNamesForTheEndsAreKnown) {
  for (const std::string header :
       {"id,from_bus,to_bus", "name,bus0,bus1", "link,init_node,term_node", "id,subject,object",
        "UID,From Stop,To Stop", "n,fbus,tbus", "n,start_station,end_station"})
    EXPECT_EQ(read_text(header + "\n1,1,7\n2,2,8\n3,3,9\n").graph, "1-7 2-8 3-9") << header;
  expect_readings({{"from,subject,to\na,hello,b\n", "a-b"},
                   {"ann,friend,from_date,to_date\na,b,1,2\nb,c,2,3\nc,a,3,4\n", "a-b a-c b-c"}});
}

TEST(EdgeList, OtherTablesAreNeverPassedOffAsEdges) {
  const std::string vertices = "error: f: may be a table of vertices";
  const std::string hypergraph = "error: f: may be a hypergraph";
  expect_readings({{"Name,Role,City\nann,cook,Rome\nbo,cook,Oslo\ncy,maid,Rome\n", vertices},
                   {"SUID,kind,title\n11,pp,a (pp) b\n12,pp,b (pp) c\n13,pp,c (pp) a\n", vertices},
                   {"1 ann\n2 bo\n3 cy\n4 di\n5 ed\n", vertices},
                   {"3 5\n1 2 3\n3 4 5\n1 4 5\n", hypergraph},
                   {"a,b,c\na,d\nb,d,c,a\nd,c,b\n", hypergraph}});
}

TEST(EdgeList, SectionsAndRaggedRecordsAreInNoKnownFormatAndNoColumnsAreAdvised) {
  for (const char* text :
       {"S\t1\tAC\nS\t2\tG\nS\t3\tT\nL\t1\t+\t2\t+\t0M\nL\t2\t+\t3\t+\t0M\n",
        "[NODES]\na 1\nb 2\n[LINKS]\na b\n", "people:\nann\nbo\nties:\nann bo\n",
        "1 5\n2 6\n3 7\nEdges\n1 2\n2 3\n",
        "0 HEAD\n1 CHAR UTF-8\n0 @I1@ INDI\n1 NAME Ann /Lee/\n1 FAMS @F1@\n",
        "MESH\n3 1 0\n0.5 0.1 0\n1.5 0.2 0\n0.2 1.1 0\n3 0 1 2\n",
        "v 0.1 0.2 0.3\nv 1.1 0.2 0.4\nv 0.3 1.2 0.5\nl 1 2\nl 2 3\n", "a,b\nb,c\nc,a\n\nfrom,to\na,d\n"}) {
    EXPECT_THAT(read_text(text).graph,
                testing::AllOf(HasSubstr("in no known format"), testing::Not(HasSubstr("--columns"))))
        << text;
  }
  expect_readings({{"a b\nb c 2\nd\n", "a-b b-c d"},
                   {"a,b\nb,c,2,late\n", "a-b b-c"},
                   {"a,x,,\nb,y,2,late\n", "a-x b-y"}});
}

TEST(EdgeList, TheDataVetoesNames) {
  expect_readings({{"x1,x2,p,q\n0.5,1.5,a,b\n1.5,2.5,b,c\n2.5,0.5,c,a\n", "a-b a-c b-c"},
                   {"#FID1 IID1 FID2 IID2\n0 a 0 b\n0 b 0 c\n0 c 0 a\n", "a-b a-c b-c"},
                   {"p,q,source,target\na,b,web,1\nb,c,web,2\nc,a,web,2\n", "error: f: may be edges"},
                   {"a a 1\nb b 2\nc c 3\n", "error: f: may be"}});
  expect_readings({{"#FID1 IID1 FID2 IID2\n0 a 0 b\n", "a-b"}}, {.columns = {"IID1", "IID2"}});
}

TEST(EdgeList, AGuessNamesItsColumnsAndTheFirstEdge) {
  EXPECT_THAT(
      read_text("km,to,from\n5,elm,oak\n").notes,
      HasSubstr(
          R"(f:2: the ends are taken from columns "from" and "to", so the first edge joins "oak" and "elm")"));
  EXPECT_THAT(read_text("a b\nb c 7\n").notes, HasSubstr("columns 1 and 2"));
  EXPECT_EQ(read_text("a b\nb c\n").notes + read_text("a b 7\n", {.columns = {"1", "2"}}).notes, "");
}

TEST(EdgeList, TheStartOfALongSortedListDoesNotDecide) {
  // In its first rows, only the sources and the weights share numbers.
  Random random(1);
  std::string text;
  for (int row = 0; row < 60'000; ++row)
    text += fmt::format("{} {} {}\n", row / 5, (row / 5 + 6000 + random.below(3000)) % 12'000,
                        random.below(2000));
  EXPECT_THAT(read_text(text).notes, HasSubstr("columns 1 and 2"));
}

TEST(AdjacencyMatrix, IsReadWithOrWithoutLabels) {
  expect_readings({
      {";a;b;c\na;0;2,5;0\nb;2,5;0;1\nc;0;1;0\n", "a-b b-c"},
      {"\"a\" \"b\" \"c\"\n\"a\" FALSE TRUE FALSE\n\"b\" TRUE FALSE TRUE\n\"c\" FALSE TRUE FALSE\n",
       "a-b b-c"},
      {"name,c,a,b\na,,,1\nb,1,1,\nc,,,1\n", "a-b b-c"},
      {"a,b,c\n0,1,0\n1,0,1\n0,1,0\n", "a-b b-c"},
      {"a 0 1 0\nb 1 0 1\nc 0 1 0\n", "a-b b-c"},
      {"0.0e+00 1.0e+00 0.0e+00\n1.0e+00 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 0.0e+00\n", "0-1 1-2"},
      {"3\n0 1 0\n1 0 1\n0 1 0\n", "0-1 1-2"},
      {"0 7 0 0\n0 0 3 0\n0 0 0 0\n0 0 0 0\n", "0-1 1-2 3"},
      {"Roads\n,a,b,c\na,0,2,0\nb,2,0,n/a\nc,0,1,0\nTotal,2,3,1\n",
       "error: f: may be an adjacency matrix with more in it"},
      {"0 7 0 0 0\n7 0 3 0 0\n0 3 0 0 2\n0 0 0 0 1\n", "error: f: may be a matrix that is not square"},
      {",name\n0,ash\n1,elm\n", "error: f:1: the header names no source"},
      {"1 2 5\n2 3 1\n3 1 9\n", "1-2 1-3 2-3"},
  });
  expect_readings({{"0 1\n1 0\n1 1\n0 0\n", "error: f: is no square matrix"}}, {.format = "matrix"});
}

TEST(AdjacencyList, IsKnownByItsMarks) {
  expect_readings({
      {"#x.py\n# GMT Mon\n# \na b c\nb c\nc\n", "a-b a-c b-c"},
      {"#x.py\n# GMT Mon\n# \na 2\nb {}\nc {'weight': 2}\nd 0\n", "a-b a-c d"},
      {"a: b, c\nb: [c]\nd:\n", "a-b a-c b-c d"},
      {"a pp b c\nb pd c\nd\n", "a-b a-c b-c d"},
  });
  EXPECT_EQ(read_text("New York\tnear\tBoston\n", {}, "f.sif.gz").graph, "New York-Boston");
}

TEST(WeightsFile, OneWeightALineGoesByTheVerticesNumbers) {
  const auto weigh = [](const std::string& text, std::initializer_list<const char*> labels) {
    LabelledGraph input{{}, cycle(3)};
    for (const char* label : labels) input.labels.push_back(label);
    return read_weights({"w", text, {}, [](const std::string& /*note*/) {}}, input.labels,
                        input.stated_weights());
  };
  EXPECT_THAT(weigh("5\n6\n7.5\n", {"2", "0", "1"}), testing::ElementsAre(7.5, 5, 6));
  EXPECT_THAT(weigh("cost\n5\n6\n7\n", {"1", "3", "2"}), testing::ElementsAre(5, 7, 6));
  EXPECT_THAT(refusal_of([&] { weigh("5\n6\n", {"1", "2", "3"}); }), HasSubstr("has 2 weights"));
  EXPECT_THAT(refusal_of([&] { weigh("5\n6\n7\n", {"1", "2", "4"}); }), HasSubstr("no vertex 3"));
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
    input.graph.set_weights(read_weights({"w", text, options, [](const std::string& /*note*/) {}},
                                         input.labels, input.stated_weights()));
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
