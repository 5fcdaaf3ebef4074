#include <gmock/gmock.h>

#include "core/graph/connectivity.hpp"
#include "core/graph/subgraph.hpp"
#include "core/weights/working_graph.hpp"
#include "files/artifact/certificate_section.hpp"
#include "support/proofs.hpp"
#include "verify/certificate_check.hpp"
#include "verify/scope_check.hpp"

namespace ptolemaic {
namespace {

using namespace oracle;
using testing::HasSubstr;

Mask scope_mask(const Scopes& scopes, Vertex v) {
  Mask mask = 0;
  for (const Vertex member : scopes.members[v]) mask |= 1U << member;
  return mask;
}

/// Any that is well formed. Its scopes often leave earlier neighbours out.
Row random_scoped_row(const Graph& graph, Random& random) {
  Row row{.kind = Row::Kind::scoped, .vertices = first_vertices(graph.size())};
  Scopes scopes;
  const double share_in_scope = 0.5 + random.unit();
  for (Vertex v = 0, price = random.below(9); v < graph.size(); ++v) {
    for (Vertex u = 0; u < graph.size(); ++u) {
      if (u == v || (graph.adjacent(u, v) && random.unit() < share_in_scope)) scopes.members.push(u);
    }
    scopes.members.close_row();
    row.coefficients.push_back(static_cast<double>(random.below(12)) - 1);
    row.prices.push_back(price -= price > 0 && random.below(4) == 0 ? 1 : 0);
  }
  for (std::size_t links = graph.size() == 0 ? 0 : random.below(graph.size()); links > 0; --links) {
    const auto [payer, payee] =
        scopes.links.emplace_back(random.below(graph.size()), random.below(graph.size()));
    for (int i = 0; i < 1 << std::popcount(scope_mask(scopes, payer) & scope_mask(scopes, payee)); ++i)
      scopes.transfers.push_back(random.below(3));
  }
  row.scopes = std::make_shared<const Scopes>(std::move(scopes));
  return row;
}

/// The manual's rule, word for word.
double cost_by_the_rule(const Graph& graph, const Row& row, Vertex v, Mask kept) {
  const Scopes& scopes = *row.scopes;
  double cost = row.coefficients[v];
  if ((kept >> v & 1U) != 0) {
    Vertices earlier;
    for (const Vertex u : graph.neighbours(v)) {
      if (u < v && ((kept | ~scope_mask(scopes, v)) >> u & 1U) != 0) earlier.push_back(u);
    }
    const Jagged<Vertex> parts = components(induced(graph, earlier).graph);
    cost = -static_cast<double>(row.prices[v]);
    for (std::size_t i = 0; i < parts.size(); ++i)
      cost += std::ranges::any_of(parts[i], [&](Vertex u) { return (kept >> earlier[u] & 1U) != 0; })
                  ? row.prices[v]
                  : 0;
  }
  std::size_t table = 0;
  for (const auto& [payer, payee] : scopes.links) {
    const Vertices shared =
        listed(flags_of(scope_mask(scopes, payer) & scope_mask(scopes, payee), graph.size()));
    std::size_t entry = 0;
    for (std::size_t i = 0; i < shared.size(); ++i) entry |= (kept >> shared[i] & 1U) << i;
    cost += ((payer == v ? 1.0 : 0.0) - (payee == v ? 1.0 : 0.0)) * scopes.transfers[table + entry];
    table += std::size_t{1} << shared.size();
  }
  return cost;
}

TEST(ScopedRow, IsCheckedByTheManualsRuleAndHoldsForEveryAnswer) {
  Random random(1);
  std::size_t tight = 0;
  for_each_graph(400, 9, [&](const Graph& graph) {
    const Row row = random_scoped_row(graph, random);
    const std::vector<Mask> barred = obstructions(graph);
    std::vector<double> least_costs(graph.size(), infinity);
    double least_left_side = infinity;
    for (Mask kept = 0; kept < 1U << graph.size(); ++kept) {
      if (!hits_all(~kept, barred)) continue;
      least_left_side = std::min(least_left_side, weight_of(row.coefficients, flags_of(~kept, graph.size())));
      for (Vertex v = 0; v < graph.size(); ++v) {
        if ((kept & ~scope_mask(*row.scopes, v)) == 0)
          least_costs[v] = std::min(least_costs[v], cost_by_the_rule(graph, row, v, kept));
      }
    }
    Effort effort(1);
    const ScopeSum sum = check_scopes(graph, row, effort);
    ASSERT_EQ(sum.fault, "");
    EXPECT_EQ(static_cast<double>(sum.least_costs),
              std::accumulate(least_costs.begin(), least_costs.end(), 0.0));
    EXPECT_LE(static_cast<double>(sum.least_costs), least_left_side);
    tight += static_cast<double>(sum.least_costs) == least_left_side ? 1 : 0;
  });
  EXPECT_GT(tight, 10 / stride);
}

TEST(ScopedRow, CountsMembersAsOneIfEarlierNeighboursOutsideTheScopeCouldJoinThem) {
  // Vertex 4 sees the others, has only 0 and 3 in its scope, and pays 9 unless it keeps both and itself.
  const auto least_costs = [](std::vector<Edge> edges) {
    edges.insert(edges.end(), {{0, 4}, {1, 4}, {2, 4}, {3, 4}});
    Scopes scopes{.links = {{4, 0}, {4, 3}}, .transfers = {9, 0, 9, 0}};
    for (Vertex v = 0; v < 4; ++v) scopes.members.add_row(std::array{v});
    scopes.members.add_row(std::array<Vertex, 3>{0, 3, 4});
    const Row row{.coefficients = {9, 9, 9, 9, 9},
                  .prices = {1, 1, 1, 1, 1},
                  .scopes = std::make_shared<const Scopes>(scopes)};
    Effort effort(1);
    return static_cast<int>(check_scopes(unweighted(5, edges), row, effort).least_costs);
  };
  EXPECT_EQ(least_costs({{0, 1}, {2, 3}}), -3);
  EXPECT_EQ(least_costs({{0, 1}, {1, 3}}), -4);
  EXPECT_EQ(least_costs({{0, 1}, {1, 2}, {2, 3}}), -4);
}

TEST(ScopedRow, BarsTheLongHolesAroundADeletedVertex) {
  for (Vertex length = 4; length < largest_scope; ++length) {
    // A wheel whose hub is free to go, and pays for each vertex of the rim that it deletes.
    std::vector<Edge> edges = edges_of(cycle(length));
    Scopes scopes;
    Row row{.coefficients = std::vector<double>(length + 1),
            .prices = std::vector<std::uint32_t>(length + 1)};
    for (Vertex v = 0; v < length; ++v) {
      edges.emplace_back(v, length);
      scopes.members.add_row(std::array{v});
      scopes.links.emplace_back(length, v);
      scopes.transfers.insert(scopes.transfers.end(), {5, 0});
      row.coefficients[v] = 5;
    }
    scopes.members.add_row(first_vertices(length + 1));
    row.scopes = std::make_shared<const Scopes>(std::move(scopes));
    Effort effort(1);
    EXPECT_EQ(static_cast<int>(check_scopes(unweighted(length + 1, edges), row, effort).least_costs), 5)
        << length;
  }
}

class ForgedScopes : public testing::Test {
 protected:
  /// What the verifier says once `from` in the certificate's text has become `to`.
  [[nodiscard]] std::string verdict_with(std::string_view from, std::string_view to,
                                         std::uint64_t steps = Effort::default_steps) const {
    Artifact artifact = artifact_of(graph);
    std::string forged = text;
    artifact.set("certificate", forged.replace(forged.find(from), from.size(), to));
    std::string verdict;
    const std::string refusal = refusal_of([&] {
      Effort effort(1, steps);
      const Checked checked =
          check_certificate(graph, artifact.working().weights(), read_certificate(artifact), effort);
      verdict = checked.fault.empty() ? "confirms " + checked.bound.get_str() : checked.fault;
    });
    return verdict.empty() ? refusal : verdict;
  }

  /// The manual's example: a gem whose apex is 4. Vertex 5 is not in the row.
  Graph graph = unweighted(6, {{0, 1}, {1, 2}, {2, 3}, {0, 4}, {1, 4}, {2, 4}, {3, 4}, {0, 5}});
  std::string text =
      R"({"bound":0,"scoped_bound":1,"scoped_rows":[{"vertices":[0,1,2,3,4],)"
      R"("coefficients":[1,1,1,1,1],"prices":[0,0,0,0,0],"scopes":[[0],[1],[2],[3],[0,1,2,3,4]],)"
      R"("links":[[4,0],[4,1],[4,2],[4,3]],"transfers":[1,0,1,0,1,0,1,0],"at_least":1,"multiplier":1}]})";
};

TEST_F(ForgedScopes, TheTrueOnesAreConfirmedAndSurviveARoundTrip) {
  EXPECT_EQ(verdict_with("{", "{"), "confirms 1");
  Artifact artifact = artifact_of(graph);
  artifact.set("certificate", text);
  write_certificate(artifact, read_certificate(artifact));
  text = artifact.text_of("certificate");
  EXPECT_THAT(text, HasSubstr(R"("priced_bound":0)"));
  EXPECT_EQ(verdict_with("{", "{"), "confirms 1");
}

TEST_F(ForgedScopes, TheOlderBoundsMayNotRestOnThem) {
  EXPECT_THAT(verdict_with(R"("bound":0)", R"("bound":1)"), HasSubstr("certificate.bound is 1"));
  EXPECT_THAT(verdict_with("{", R"({"priced_bound":1,)"), HasSubstr("certificate.priced_bound is 1"));
  EXPECT_THAT(verdict_with(R"("scoped_bound":1,)", ""), HasSubstr("scoped_bound"));
}

TEST_F(ForgedScopes, RaisedBoundOrRightSide) {
  EXPECT_THAT(verdict_with(R"("scoped_bound":1)", R"("scoped_bound":1.001)"), HasSubstr("prove only 1"));
  for (const char* side : {R"("at_least":1.001)", R"("at_least":1e30)", R"("at_least":1e300)"})
    EXPECT_THAT(verdict_with(R"("at_least":1)", side), HasSubstr("scoped_rows[0] is false")) << side;
}

TEST_F(ForgedScopes, PricesThatRise) {
  EXPECT_THAT(verdict_with("[0,0,0,0,0]", "[0,0,0,0,1]"), HasSubstr("prices[4] above the price before it"));
}

TEST_F(ForgedScopes, AScopeThatIsNoPartOfANeighbourhood) {
  EXPECT_THAT(verdict_with("[[0],", "[[0,2],"), HasSubstr("scopes[0] that is no neighbour"));
  EXPECT_THAT(verdict_with("[[0],", "[[0,5],"), HasSubstr("scoped_rows[0].scopes[0]: 5 is not in range"));
  for (const char* scope : {"[[1],", "[[],", "[[0,0],", "[[1,0],"})
    EXPECT_THAT(verdict_with("[[0],", scope), HasSubstr("must rise and hold 0")) << scope;
}

TEST_F(ForgedScopes, ALinkThatSharesWhatOneEndLacks) {
  EXPECT_THAT(verdict_with("[1,0,1,0,1,0,1,0]", "[1,0,9,9,1,0,1,0,1,0]"),
              HasSubstr("has 10 transfers, and its links need 8"));
  EXPECT_THAT(verdict_with("[4,0]", "[1,0]"), HasSubstr("has 8 transfers, and its links need 7"));
  EXPECT_THAT(verdict_with("[4,0]", "[5,0]"), HasSubstr("scoped_rows[0].links[0]"));
}

TEST_F(ForgedScopes, ListsOfOtherLengths) {
  EXPECT_THAT(verdict_with("[1,1,1,1,1]", "[1,1,1,1]"), HasSubstr("for each vertex"));
  EXPECT_THAT(verdict_with("[0,0,0,0,0]", "[0,0,0,0,0,0]"), HasSubstr("for each vertex"));
  EXPECT_THAT(verdict_with("[[0],", "["), HasSubstr("for each vertex"));
  EXPECT_THAT(verdict_with("[0,1,2,3,4]", "[0,1,2,3,3]"), HasSubstr("lists a vertex twice"));
}

TEST_F(ForgedScopes, NegativeHugeOrFractionalNumbers) {
  for (const std::string number : {"-1", "1000000000", "4294967297", "1e300", "0.5", "null"}) {
    EXPECT_THAT(verdict_with("[1,0,1,0,", "[" + number + ",0,1,0,"), HasSubstr("transfers[0]")) << number;
    EXPECT_THAT(verdict_with("[0,0,0,0,", "[" + number + ",0,0,0,"), HasSubstr("prices[0]")) << number;
  }
  for (const std::string number : {"1099511627776", "-1099511627776", "1e300", "0.5"})
    EXPECT_THAT(verdict_with("[1,1,1,1,", "[" + number + ",1,1,1,"), HasSubstr("whole coefficients"))
        << number;
  EXPECT_THAT(verdict_with(R"("multiplier":1)", R"("multiplier":-1)"), HasSubstr("has the multiplier"));
}

TEST_F(ForgedScopes, TooLargeOrTooMuchWorkOrForForests) {
  EXPECT_THAT(verdict_with("{", "{", 30), HasSubstr("takes too long"));
  graph = for_forest(graph);
  EXPECT_THAT(verdict_with("{", "{"), HasSubstr("no evidence for this class"));

  std::vector<Edge> star;
  Scopes scopes;
  scopes.members.add_row(first_vertices(largest_scope + 1));
  for (Vertex leaf = 1; leaf <= largest_scope; ++leaf) {
    star.emplace_back(0, leaf);
    scopes.members.add_row(std::array{leaf});
  }
  const Row row{.coefficients = std::vector<double>(largest_scope + 1),
                .prices = std::vector<std::uint32_t>(largest_scope + 1),
                .scopes = std::make_shared<const Scopes>(scopes)};
  Effort effort(1);
  EXPECT_THAT(check_scopes(unweighted(largest_scope + 1, star), row, effort).fault,
              HasSubstr("more than 16 members"));
}

}  // namespace
}  // namespace ptolemaic
