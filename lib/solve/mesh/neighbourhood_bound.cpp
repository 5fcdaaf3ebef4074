#include "solve/mesh/neighbourhood_bound.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "core/graph/subgraph.hpp"
#include "core/support/parallel.hpp"
#include "solve/classes/class_rules.hpp"
#include "solve/enumeration/ptolemaic_masks.hpp"

namespace ptolemaic {
namespace {

/// In mean weights. On a mesh, ending ten times as warm loses 1% of the bound, and the first temperature
/// matters little.
constexpr double first_temperature = 0.03;
constexpr double last_temperature = 0.0005;
constexpr double first_price = 0.5;

/// The odds are made afresh at each temperature, which costs about three sweeps.
constexpr int stages = 12;
constexpr int most_sweeps_per_stage = 200;

/// An edge goes this many times as far as would make its ends agree. Slow, wide disagreements then fade
/// sooner.
constexpr double overshoot = 1.5;

/// The mean weight is about 2^14 in the units of the bound.
constexpr int weight_bits = 14;

/// The vertices are cut into this many runs, whose inner edges go side by side. It is fixed, so that threads
/// change nothing.
constexpr std::size_t runs = 8;

/// Odds are kept above this, since arithmetic near the end of the doubles' range is slow.
constexpr double least_odds = 1e-60;

/// A subset that is not ptolemaic.
constexpr std::int8_t barred = INT8_MAX;

Vertices low_degree_vertices(const Graph& graph) {
  Vertices low = first_vertices(graph.size());
  std::erase_if(low, [&](Vertex v) { return graph.degree(v) >= largest_neighbourhood; });
  return low;
}

class Agreement {
 public:
  Agreement(const Graph& graph, unsigned threads)
      : graph_(graph), threads_(threads), links_(runs + 1), sides_(graph.size()) {
    SubgraphCutter cutter(graph);
    for (Vertex v = 0; v < graph.size(); ++v) add_vertex(v, cutter);
    odds_.resize(cycles_.items().size());
    mean_weight_ = std::accumulate(graph.weights().begin(), graph.weights().end(), 0.0) / graph.size();
    price_ = first_price * mean_weight_;
  }

  void cool(const Budget& budget) {
    for (int stage = 0; stage < stages && !budget.spent(); ++stage) {
      temperature_ = mean_weight_ * first_temperature *
                     std::pow(last_temperature / first_temperature, stage / (stages - 1.0));
      const Budget own = budget.share(1.0 / (stages - stage));
      for_each_run([&](Vertex v, std::size_t /*run*/) { set_odds(v); });
      for (int sweep = 0; sweep < most_sweeps_per_stage && !own.spent(); ++sweep) {
        parallel_for(runs, threads_, [&](std::size_t run, unsigned /*worker*/) {
          std::ranges::for_each(links_[run], [&](const Link& link) { agree(link); });
        });
        for (const Link& link : links_[runs]) agree(link);
        if (sweep % 2 == 1) move_price();
      }
    }
  }

  /// Rounds the costs to whole numbers, and works the bound out from those.
  NeighbourhoodResult result() {
    NeighbourhoodResult result{{.shift = std::ilogb(mean_weight_) - weight_bits}};
    const double unit = std::ldexp(1.0, result.bound.shift);
    const auto whole = [&](double cost) {
      return static_cast<std::uint32_t>(std::clamp(std::round(cost / unit), 0.0, multiplier_limit - 1.0));
    };
    result.bound.price = whole(price_);
    for (std::size_t edge = 0; edge < transfers_.size(); ++edge) {
      const double least = std::ranges::min(transfers_[edge]);
      for (const double cost : transfers_[edge]) result.bound.transfers.push_back(whole(cost - least));
    }
    const std::vector<double> rounded(result.bound.transfers.begin(), result.bound.transfers.end());
    std::vector<double> costs;
    for (Vertex v = 0; v < graph_.size(); ++v) {
      find_costs(v, std::min(0x1p36, std::floor(graph_.weight(v) / unit)), result.bound.price, rounded,
                 costs);
      result.value += static_cast<std::int64_t>(std::ranges::min(costs));
    }
    return result;
  }

 private:
  /// For each subset of a neighbourhood, the number of its part that an edge shares.
  using Projection = std::vector<std::uint16_t>;

  struct Side {
    std::uint32_t edge;
    const Projection* projection;
    double sign;
  };

  struct Link {
    std::uint32_t edge;
    std::array<Vertex, 2> ends;
    std::array<const Projection*, 2> projections;
  };

  [[nodiscard]] std::size_t run_of(Vertex v) const { return std::size_t{v} * runs / graph_.size(); }

  template <typename Visit>
  void for_each_run(Visit visit) {
    parallel_for(runs, threads_, [&](std::size_t run, unsigned /*worker*/) {
      for (auto v = static_cast<Vertex>((run * graph_.size() + runs - 1) / runs);
           v < graph_.size() && run_of(v) == run; ++v)
        visit(v, run);
    });
  }

  const Projection* projection_for(std::size_t size, unsigned shared) {
    const auto [entry, is_new] = projections_.try_emplace({size, shared}, std::size_t{1} << size);
    for (unsigned subset = 0; is_new && subset < entry->second.size(); ++subset) {
      for (unsigned rest = shared, place = 0; rest != 0; rest &= rest - 1, ++place)
        entry->second[subset] |= (subset & rest & -rest) != 0 ? 1U << place : 0;
    }
    return &entry->second;
  }

  void add_vertex(Vertex v, SubgraphCutter& cutter) {
    Vertices members(graph_.neighbours(v).begin(), graph_.neighbours(v).end());
    const auto centre = static_cast<Vertex>(std::ranges::lower_bound(members, v) - members.begin());
    members.insert(members.begin() + centre, v);
    const Graph local = cutter.induced(members).graph;
    PtolemaicMasks masks;
    for (Vertex i = 0; i < local.size(); ++i)
      masks.push(i, earlier_neighbours<PtolemaicMasks::Mask>(local, i));
    centres_.push_back(1U << centre);
    add_cycles(masks, local.size(), centre);

    for (Vertex i = 0; i < local.size(); ++i) {
      const Vertex u = members[i];
      const unsigned closed = static_cast<unsigned>(masks.around(i)) | 1U << i;
      const Projection* const projection = projection_for(local.size(), closed);
      if (u > v) {
        sides_[v].push_back({transfers_.size(), projection, 1});
        transfers_.add_row(std::vector<double>(std::size_t{1} << std::popcount(closed)));
      } else if (u < v) {
        const auto earlier = graph_.neighbours(u);
        const Side& other =
            sides_[u][static_cast<std::size_t>(std::ranges::lower_bound(earlier, v) - earlier.begin())];
        sides_[v].push_back({other.edge, projection, -1});
        links_[run_of(u) == run_of(v) ? run_of(v) : runs].push_back(
            {other.edge, {u, v}, {other.projection, projection}});
      }
    }
  }

  /// For each subset: the prices that it pays, or `barred`.
  void add_cycles(const PtolemaicMasks& masks, std::size_t size, Vertex centre) {
    std::vector<std::int8_t> cycles(std::size_t{1} << size);
    for (unsigned subset = 1; subset < cycles.size(); ++subset) {
      const unsigned rest = subset & (subset - 1);
      if (cycles[rest] == barred || !masks.fits(rest, {masks.around(lowest(std::uint64_t{subset}))})) {
        cycles[subset] = barred;
      } else if ((subset >> centre & 1U) != 0) {
        cycles[subset] = -1;
        for (PtolemaicMasks::Mask left = subset & ((1U << centre) - 1); left != 0; ++cycles[subset])
          left &= ~masks.component_of(lowest(left), left);
      }
    }
    cycles_.add_row(cycles);
  }

  void find_costs(Vertex v, double weight, double price, std::span<const double> transfers,
                  std::vector<double>& costs) const {
    costs.clear();
    for (const std::int8_t cycles : cycles_[v])
      costs.push_back(cycles == barred                    ? infinity
                      : (costs.size() & centres_[v]) != 0 ? price * cycles
                                                          : weight);
    for (const auto& [edge, projection, sign] : sides_[v]) {
      for (std::size_t subset = 0; subset < costs.size(); ++subset)
        costs[subset] += sign * transfers[transfers_.start(edge) + (*projection)[subset]];
    }
  }

  std::span<double> odds_of(Vertex v) {
    return std::span(odds_).subspan(cycles_.start(v), cycles_[v].size());
  }

  void set_odds(Vertex v) {
    thread_local std::vector<double> costs;
    find_costs(v, graph_.weight(v), price_, transfers_.items(), costs);
    const double least = std::ranges::min(costs);
    std::ranges::transform(costs, odds_of(v).begin(), [&](double cost) {
      return cost == infinity
                 ? 0
                 : std::max(least_odds, std::exp(std::max(-200.0, (least - cost) / temperature_)));
    });
  }

  void agree(const Link& link) {
    const std::span<double> transfers = transfers_[link.edge];
    thread_local std::array<std::vector<double>, 2> shares;
    std::array<double, 2> totals{};
    for (const std::size_t end : {0U, 1U}) {
      const std::span<const double> odds = odds_of(link.ends[end]);
      shares[end].assign(transfers.size(), least_odds);
      double* const sums = shares[end].data();
      const std::uint16_t* const parts = link.projections[end]->data();
      for (std::size_t subset = 0; subset < odds.size(); ++subset) sums[parts[subset]] += odds[subset];
      totals[end] = std::accumulate(shares[end].begin(), shares[end].end(), 0.0);
    }
    for (std::size_t part = 0; part < transfers.size(); ++part) {
      const auto ratio = static_cast<float>(
          std::clamp(shares[0][part] * totals[1] / (shares[1][part] * totals[0]), 1e-6, 1e6));
      const float step = static_cast<float>(overshoot / 2) * std::log(ratio);
      const double factor = std::exp(step);
      transfers[part] += temperature_ * step;
      shares[0][part] = 1 / (factor * totals[0]);
      shares[1][part] = factor / totals[1];
    }
    for (const std::size_t end : {0U, 1U}) {
      const std::span<double> odds = odds_of(link.ends[end]);
      const double* const factors = shares[end].data();
      const std::uint16_t* const parts = link.projections[end]->data();
      for (std::size_t subset = 0; subset < odds.size(); ++subset) odds[subset] *= factors[parts[subset]];
    }
  }

  /// Twice the Newton step for payments that stand still, since they answer by taking most of it back.
  void move_price() {
    std::array<std::array<double, 2>, runs> moments{};
    for_each_run([&](Vertex v, std::size_t run) {
      std::array<double, 3> sums{};
      const std::span<const double> odds = odds_of(v);
      for (std::size_t subset = 0; subset < odds.size(); ++subset) {
        const double weighted = odds[subset] * cycles_[v][subset];
        sums = {sums[0] + odds[subset], sums[1] + weighted, sums[2] + weighted * cycles_[v][subset]};
      }
      const double mean = sums[1] / sums[0];
      moments[run] = {moments[run][0] + mean, moments[run][1] + sums[2] / sums[0] - mean * mean};
    });
    double mean = 0;
    double variance = 1e-9;
    for (const auto& [own_mean, own_variance] : moments) mean += own_mean, variance += own_variance;
    const double step = std::max(std::clamp(2 * mean / variance, -1.0, 1.0), -price_ / temperature_);
    price_ += temperature_ * step;

    std::array<double, largest_neighbourhood> factors{};
    for (std::size_t components = 0; components < factors.size(); ++components)
      factors[components] = std::exp(step * (1 - static_cast<double>(components)));
    for_each_run([&](Vertex v, std::size_t /*run*/) {
      const std::span<double> odds = odds_of(v);
      for (std::size_t subset = 0; subset < odds.size(); ++subset)
        odds[subset] =
            cycles_[v][subset] == barred
                ? 0
                : std::max(least_odds * least_odds, odds[subset] * factors[cycles_[v][subset] + 1]);
    });
  }

  const Graph& graph_;
  unsigned threads_;
  std::map<std::pair<std::size_t, unsigned>, Projection> projections_;
  std::vector<std::vector<Link>> links_;  ///< For each run, and then those between runs.
  std::vector<std::vector<Side>> sides_;  ///< For each vertex, in the order of its neighbours.
  std::vector<unsigned> centres_;         ///< The vertex's own bit in its subsets.
  Jagged<std::int8_t> cycles_;
  std::vector<double> odds_;  ///< Laid out as `cycles_` is.
  Jagged<double> transfers_;
  double mean_weight_ = 0;
  double price_ = 0;
  double temperature_ = 0;
};

}  // namespace

bool suits_neighbourhood_bound(const Graph& graph, double passes) {
  constexpr double visits_per_item = 40;  // In the time that a pass spends on a vertex or an edge.
  constexpr double least_sweeps = 40;
  constexpr double most_visits = 4e8;  // Which keeps the odds within a few hundred megabytes.
  constexpr double least_triangle_share = 0.8;
  constexpr double least_low_share = 0.95;
  double visits = 0;
  const Vertices low = low_degree_vertices(graph);
  for (const Vertex v : low) visits += graph.degree(v) * std::ldexp(2.0, static_cast<int>(graph.degree(v)));
  return passes < infinity && least_low_share * graph.size() <= low.size() && visits <= most_visits &&
         least_sweeps * visits <
             passes * visits_per_item * static_cast<double>(graph.size() + graph.edge_count()) &&
         static_cast<double>(rules_for(graph).edges_in_kept_triangles(graph).edge_count()) >=
             least_triangle_share * static_cast<double>(graph.edge_count());
}

NeighbourhoodResult bound_by_neighbourhoods(const Graph& graph, const Budget& budget, unsigned threads) {
  const double started = now();
  const Subgraph low = induced(graph, low_degree_vertices(graph));
  Agreement agreement(low.graph, threads);
  const double set_up_seconds = now() - started;
  agreement.cool(budget);
  NeighbourhoodResult result = agreement.result();
  result.seconds_to_check = 2 * set_up_seconds;
  result.bound.order = low.original;
  return result;
}

}  // namespace ptolemaic
