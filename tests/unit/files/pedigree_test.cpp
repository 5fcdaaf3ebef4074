#include "support/reading.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;

/// Its protected vertices, by label.
std::string couples_in(const std::string& text) {
  const Artifact artifact =
      InstanceReader(open_text(text), "f", {}, [](const std::string& /*note*/) {}).next().value();
  std::vector<std::string> labels;
  for (const Vertex v : artifact.graph().protection.vertices) labels.emplace_back(artifact.graph().labels[v]);
  return joined(labels, "; ");
}

TEST(Pedigree, EveryLayoutGivesTheSameCouples) {
  for (const char* text :
       {"F a 0 0 1 1\nF b 0 0 2 1\nF c a b 1 1\nF d a b 2 1\nF e c d 1 2\n",
        "#FID IID PAT MAT\nF a 0 0\nF b 0 0\nF c a b\nF d a b\nF e c d\n",
        "a NA NA\nb NA NA\nc a b\nd a b\ne c d\n",
        "Herd of 2020\nBorn;Animal;Dam;Sire\n1;a;;\n1;b;;\n2;c;b;a\n3;d;b;a\n4;e;d;c\n",
        "id,fid,mid\nc,a,b\nd,a,b\ne,c,d\n",
        "fid iid fatid matid\nF a 0 0\nF b 0 0\nF c a b\nF d a b\nF e c d\n",
        "famid pid fid mid\nF a 0 0\nF b 0 0\nF c a b\nF d a b\nF e c d\n",
        "\"id\" \"dad\" \"mum\"\n\"1\" a 0 0\n\"2\" b 0 0\n\"3\" c a b\n\"4\" d a b\n\"5\" e c d\n",
        "a 1990 0 0\nb 1990 0 0\nc 2001 a b\nd 2002 a b\ne 2005 c d\n", "a * *\nb * *\nc a b\nd a b\ne c d\n",
        "a UNK UNK\nb UNK UNK\nc a b\nd a b\ne c d\n",
        "line\tfemale parent\tmale parent\nc\tb\ta\nd\tb\ta\ne\td\tc\n",
        "tag,born,sire,dam\nc,2001,a,b\nd,2002,a,b\ne,2005,c,d\n",
        "id,nickname,sire,dam\n7,c,a,b\n8,d,a,b\n9,e,c,d\n",
        "Tier,Vater,Mutter\na,0,0\nb,0,0\nc,a,b\nd,a,b\ne,c,d\n"}) {
    EXPECT_EQ(couples_in(text), "a × b; c × d") << text;
  }
}

TEST(Pedigree, ACoupleIsJoinedToBothParentsAndEachChild) {
  const std::string graph = read_text("1 0 0\n2 0 0\n3 1 2\n4 1 2\n").graph;
  EXPECT_EQ(graph, "1-1 × 2=1024 2-1 × 2=1024 3-1 × 2=1024 4-1 × 2=1024");
}

TEST(Pedigree, FamiliesThatShareNamesAndUnknownParentsStayApart) {
  EXPECT_EQ(couples_in("A 1 0 0 1 1\nA 2 0 0 2 1\nA 3 1 2 1 1\nB 1 0 0 1 1\nB 3 1 0 1 1\nB 4 1 0 1 1\n"),
            "A:1 × A:2; B:1 × (B:3's parent); B:1 × (B:4's parent)");
}

TEST(Pedigree, AFamilyQualifiesParentsWithoutRowsUnlessNamesCrossFamilies) {
  const std::string header = "family,id,father,mother\n";
  EXPECT_EQ(couples_in(header + "A,a,1,2\nB,b,1,2\n"), "A:1 × A:2; B:1 × B:2");
  EXPECT_EQ(couples_in(header + "A,a,1,2\nB,b,1,2\nC,c,a,b\n"), "1 × 2; a × b");
}

TEST(Pedigree, ZeroIsSomeoneIfThatHasARowAndSoIsAPlantThatIsBothParents) {
  EXPECT_EQ(couples_in("0 -1 -1\n1 -1 -1\n2 0 1\n"), "0 × 1");
  EXPECT_EQ(couples_in("id,father,mother\na,,\nb,a,a\n"), "a × a");
}

TEST(Pedigree, PlantsThatAreParentsOnBothSidesAreNeverTakenForEdges) {
  EXPECT_EQ(couples_in("line,Parent 1,Parent 2\n4,1,2\n5,2,3\n6,4,5\n"), "1 × 2; 2 × 3; 4 × 5");
  const std::string crosses =
      "line,seed,pollen\nF1,Opal,Ruby\nG1,Ruby,Jade\nF2,F1,G1\nS1,F2,F2\nBC,Opal,F2\n";
  EXPECT_THAT(read_text(crosses).graph, testing::HasSubstr("--format pedigree"));
  EXPECT_THAT(read_text(crosses, {.format = "pedigree"}).graph, testing::HasSubstr("Opal-Opal × F2"));
}

TEST(Pedigree, RowNumbersAreNotTakenForParentsWhoHaveNoRows) {
  EXPECT_THAT(read_text("no,animal,sire,dam\n1,c,2,3\n2,d,1,3\n3,e,1,2\n").graph,
              testing::StartsWith("c-2 × 3"));
}

TEST(Pedigree, IsFoundBelowAnyNumberOfFounders) {
  std::string text;
  for (int founder = 1; founder <= 30'000; ++founder) text += fmt::format("p{} x x\n", founder);
  EXPECT_EQ(couples_in(text + "child p1 p2\n"), "p1 × p2");
}

TEST(Pedigree, WithASlipIsNotTakenForEdges) {
  const std::string founders = "a 0 0\nb 0 0\n";
  expect_readings({{founders + "c d a\nd c b\n", "error: f:3: \"c\" is their own ancestor"},
                   {founders + "c a b\nc a b\n", "error: f:4: \"c\" has a second row"},
                   {founders + "c a b\nd c a\n", "error: f: may be a pedigree"}});
}

TEST(Pedigree, FaultsNameTheLine) {
  expect_readings({{"a 0 0\nb a 0\na 0 0\n", "error: f:3: \"a\" has a second row"},
                   {"a a b\n", "error: f:1: \"a\" is their own parent"},
                   {"a 0 0\nb a\n", "error: f:2: the row ends before"}},
                  {.format = "pedigree"});
}

}  // namespace
}  // namespace ptolemaic
