#include <gmock/gmock.h>

#include "core/graph/subgraph.hpp"
#include "core/weights/working_graph.hpp"
#include "files/artifact/certificate_section.hpp"
#include "support/oracles.hpp"
#include "support/proofs.hpp"
#include "verify/certificate_check.hpp"
#include "verify/class_checks.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;
using testing::HasSubstr;

TEST(PricedRow, HoldsForEveryAnswerOfBothClassesAtAnyPrices) {
  Random random(1);
  std::size_t tight = 0;
  const auto check = [&](const Graph& graph) {
    std::vector<std::uint32_t> prices(checks_for(graph).derive_cover(graph).clique_count);
    for (std::uint32_t& price : prices) price = std::array{0, 1, 5, 5, 6, 20}[random.below(6)];
    const DerivedRow row = derived_row(graph, prices);
    const double least = optimum(graph.with_weights(row.coefficients));
    EXPECT_LE(row.at_least, least);
    tight += least > 0 && row.at_least == least ? 1 : 0;
  };
  for_each_graph(3000, 11, check);
  for_each_multigraph(3000, 10, check);
  EXPECT_GT(tight, 100);
}

TEST(PricedRow, WhoseSumsDoublesCannotHoldIsRefused) {
  DerivedCover cover{.clique_count = 1};
  cover.memberships.resize((std::size_t{1} << 21U) + 1);
  EXPECT_FALSE(derive_row(cover, std::array{UINT32_MAX}, 1).has_value());
}

class ForgedPrices : public testing::Test {
 protected:
  [[nodiscard]] std::string fault() const { return certificate_fault(graph, certificate); }

  /// What reading the certificate says once `from` in its text has become `to`.
  [[nodiscard]] std::string refusal_with(std::string_view from, std::string_view to) const {
    Artifact artifact = artifact_of(graph);
    write_certificate(artifact, certificate);
    std::string text(artifact.text_of("certificate"));
    artifact.set("certificate", text.replace(text.find(from), from.size(), to));
    return refusal_of([&] { read_certificate(artifact); });
  }

  // A C4 with a triangle on its edge 0 1, and a C4 apart. The first has the cliques 0 1 4, 1 2, 0 3 and 2 3.
  Graph graph =
      unweighted(9, {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 4}, {1, 4}, {5, 6}, {6, 7}, {7, 8}, {8, 5}});
  Certificate certificate{.rows = {{Row::Kind::rank, {5, 6, 7, 8}, {1, 1, 1, 1}, 1},
                                   {.kind = Row::Kind::priced,
                                    .vertices = {0, 1, 2, 3, 4},
                                    .at_least = 4,
                                    .prices = {7, 4, 4, 4}}},
                          .multipliers = {1, 0.25},
                          .bound = 2,
                          .lesser_bounds = {1}};
  Row& row = certificate.rows[1];
};

TEST_F(ForgedPrices, TheTrueOnesConfirmTheHigherBoundAfterARoundTrip) {
  Artifact artifact = artifact_of(graph);
  write_certificate(artifact, certificate);
  EXPECT_EQ(artifact.section("certificate")["bound"].number(), 1);
  Effort effort(1);
  const Checked checked =
      check_certificate(graph, artifact.working().weights(), read_certificate(artifact), effort);
  EXPECT_EQ(checked.fault, "");
  EXPECT_EQ(checked.bound, 2);
}

TEST_F(ForgedPrices, TheOldBoundMayNotRestOnThem) {
  certificate.lesser_bounds = {2};
  EXPECT_THAT(fault(), HasSubstr("certificate.bound is 2, but the rows prove only 1"));
}

TEST_F(ForgedPrices, RaisedBound) {
  certificate.bound = 2.0000001;
  EXPECT_THAT(fault(), HasSubstr("priced_bound is 2.0000001, but the rows prove only 2"));
}

TEST_F(ForgedPrices, RaisedRightSideOrLoweredPrice) {
  row.at_least = 5;
  EXPECT_THAT(fault(), HasSubstr("priced_rows[0] is false"));
  row.at_least = 4;
  row.prices[3] = 3;
  EXPECT_THAT(fault(), HasSubstr("priced_rows[0] is false"));
}

TEST_F(ForgedPrices, NegativeMultiplier) {
  certificate.multipliers[1] = -1;
  EXPECT_THAT(fault(), HasSubstr("priced_rows[0] has the multiplier"));
}

TEST_F(ForgedPrices, RepeatedVertex) {
  row.vertices.push_back(2);
  EXPECT_THAT(fault(), HasSubstr("priced_rows[0] lists a vertex twice"));
}

TEST_F(ForgedPrices, TooFewOrTooManyPrices) {
  for (const std::size_t count : {0, 3, 5}) {
    row.prices.assign(count, 4);
    EXPECT_THAT(fault(), HasSubstr("give 4 cliques"));
  }
}

TEST(PricedRow, InAnotherOrderIsRefusedUnlessItIsStillTrue) {
  Random random(1);
  std::size_t refused = 0;
  for_each_graph(2000, 11, [&](const Graph& graph) {
    Row row{.kind = Row::Kind::priced, .vertices = first_vertices(graph.size())};
    row.prices.resize(derive_chordal_cover(graph).clique_count);
    for (std::uint32_t& price : row.prices) price = 3 + random.below(3);
    row.at_least = std::max(0.0, derived_row(graph, row.prices).at_least);
    random.shuffle(row.vertices);
    if (!certificate_fault(graph, {.rows = {row}, .multipliers = {1}, .lesser_bounds = {0}}).empty()) {
      ++refused;
      return;
    }
    const Graph shuffled = induced(graph, row.vertices).graph;
    EXPECT_LE(row.at_least, optimum(shuffled.with_weights(derived_row(shuffled, row.prices).coefficients)));
  });
  EXPECT_GT(refused, 100);
}

TEST_F(ForgedPrices, NegativeHugeOrFractionalPrice) {
  EXPECT_EQ(refusal_with("[7,", "[999999999,"), "no error");
  for (const char* price : {"[-7,", "[1000000000,", "[4294967303,", "[1e300,", "[7.5,", "[null,"})
    EXPECT_THAT(refusal_with("[7,", price), HasSubstr("certificate.priced_rows[0].prices[0]")) << price;
}

TEST_F(ForgedPrices, RowsWithoutTheirBound) {
  EXPECT_THAT(refusal_with("priced_bound", "other"),
              HasSubstr("certificate.priced_bound: the key is missing"));
}

}  // namespace
}  // namespace ptolemaic
