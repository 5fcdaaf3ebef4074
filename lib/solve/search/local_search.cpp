#include "solve/search/local_search.hpp"

#include <bit>
#include <cmath>

#include "core/graph/regions.hpp"
#include "core/graph/subgraph.hpp"
#include "core/support/parallel.hpp"
#include "solve/clique_forest/greedy.hpp"
#include "solve/search/annealer.hpp"
#include "solve/search/crossover.hpp"

namespace ptolemaic {
namespace {

using OnGain = std::function<void(double)>;

/// The first round is short, so that a gain is soon at hand, and each later one is `round_growth` times as
/// long. Halving or doubling either gave answers up to 0.3% heavier.
constexpr double first_round_sweeps = 10;
constexpr double round_growth = 5;
/// From here on, rounds are repeated and crossed, and grow only when they stop gaining.
constexpr double longest_round_sweeps = 3000;
/// The most vertices in a region. Its clique forest then takes a few megabytes, and stays in the cache.
constexpr std::size_t region_size = 50'000;
/// Regions are many and get few sweeps each, too few to cool from full heat.
constexpr double region_heat = 0.6;
/// The seams are the vertices this near to a cut. They get a share of the time, at a heat that spares the
/// rest.
constexpr int seam_width = 6;
constexpr double seam_share = 0.15;
constexpr double seam_heat = 0.4;

/// Rounds of coolings on one graph, each from the best answer so far.
class Rounds {
 public:
  Rounds(const Graph& graph, Flags start, const SearchOptions& options, double most_heat, OnGain on_gain = {})
      : graph_(graph),
        best_(std::move(start)),
        options_(options),
        most_heat_(most_heat),
        on_gain_(std::move(on_gain)) {}

  Flags run(double floor) {
    double planned = first_round_sweeps;
    double longest = longest_round_sweeps;
    double spent = 0;
    double spent_at_last_gain = planned;
    double seconds_per_sweep = 0;
    while (!options_.budget.spent() && spent < options_.sweeps) {
      if (weight_of(graph_, best_) <= floor || spent > options_.patience * spent_at_last_gain) break;
      // Short rounds keep a good answer at hand, but a long one does more: the last takes all that is left.
      const double sweeps_left = options_.sweeps - spent;
      const double room = planned * (planned < longest ? round_growth : 1.5);
      const bool last = sweeps_left < room || options_.budget.seconds_left() < room * seconds_per_sweep;
      const double length = last ? sweeps_left : planned;
      const double started = now();
      const bool gained = play(length, nullptr);
      seconds_per_sweep = (now() - started) / length;
      spent += length;
      if (gained) spent_at_last_gain = spent;
      if (!gained && planned >= longest) longest *= 1.2;
      planned = std::min(longest, planned * round_growth);
    }
    return best_;
  }

  /// Anneals only around `movable`, once.
  Flags heal(const Flags& movable) {
    if (!options_.budget.spent()) play(options_.sweeps, &movable);
    return best_;
  }

 private:
  /// Full heat decides afresh about hubs and heavy vertices, but takes long to cool. Coolings alternate.
  [[nodiscard]] double heat_for(double sweeps, std::uint64_t cooling) const {
    const double gentle = std::clamp(0.4 + 0.08 * std::log(sweeps / first_round_sweeps), 0.4, 0.8);
    return std::min(most_heat_, cooling % 2 == 0 ? gentle : 2 * gentle);
  }

  /// With no clock the number of replicas must not depend on the threads.
  [[nodiscard]] std::size_t replicas_for(double sweeps) const {
    constexpr double least_sweeps_per_replica = 300;
    if (options_.budget.limited()) return options_.threads;
    return std::bit_floor(static_cast<std::size_t>(std::clamp(sweeps / least_sweeps_per_replica, 1.0, 16.0)));
  }

  /// One round. True if it gained.
  bool play(double sweeps, const Flags* movable) {
    std::vector<Flags> results(replicas_for(sweeps));
    const auto replicas = static_cast<double>(results.size());
    if (!options_.budget.limited()) sweeps /= replicas;
    const double work = sweeps * sweep_work(graph_, best_, movable);
    parallel_for(results.size(), options_.threads, [&](std::size_t replica, unsigned /*worker*/) {
      const double started = now();
      Annealer annealer(graph_, best_, seed_for(options_.seed, coolings_ + replica));
      const Budget until_crossing = options_.budget.less(1.5 * replicas * (now() - started));
      results[replica] =
          annealer.cool({work, until_crossing, heat_for(sweeps, coolings_ + replica)}, movable);
    });
    coolings_ += results.size();

    const double before = weight_of(graph_, best_);
    for (const Flags& result : results) {
      if (sweeps > first_round_sweeps && !options_.budget.spent()) best_ = cross(graph_, result, best_);
      if (weight_of(graph_, result) < weight_of(graph_, best_)) best_ = result;
    }
    const double gain = before - weight_of(graph_, best_);
    if (gain > 0 && on_gain_) on_gain_(gain);
    return gain > 0;
  }

  const Graph& graph_;
  Flags best_;
  const SearchOptions& options_;
  double most_heat_;
  OnGain on_gain_;
  std::uint64_t coolings_ = 0;
};

/// The vertices within `seam_width` of an edge between two regions.
Flags seams_of(const Graph& graph, const Jagged<Vertex>& regions) {
  std::vector<std::uint32_t> region_of(graph.size());
  for (std::uint32_t i = 0; i < regions.size(); ++i) {
    for (const Vertex v : regions[i]) region_of[v] = i;
  }
  Flags near(graph.size());
  graph.for_each_edge([&](Vertex u, Vertex v) {
    if (region_of[u] != region_of[v]) near[u] = near[v] = 1;
  });
  for (int step = 0; step < seam_width; ++step) {
    for (const Vertex v : listed(near)) {
      for (const Vertex u : graph.neighbours(v)) near[u] = 1;
    }
  }
  return near;
}

/// Searches each region as if it stood alone, which keeps its trees shallow and its data in the cache.
/// The union may have holes across the seams.
Flags search_regions(const Graph& graph, const Jagged<Vertex>& regions, const Flags& start,
                     const SearchOptions& options) {
  Flags deleted = start;
  const std::vector<Subgraph> parts = induced_parts(graph, regions);
  share_out(
      sizes_of(parts), options.budget, options.threads,
      [&](std::size_t i, const Budget& budget, unsigned threads) {
        const SearchOptions own{budget, options.sweeps, options.patience, seed_for(options.seed, i), threads};
        parts[i].write_back(Rounds(parts[i].graph, picked(start, parts[i].original), own, region_heat).run(0),
                            deleted);
      });
  return deleted;
}

}  // namespace

double sweep_work(const Graph& graph, const Flags& deleted, const Flags* movable) {
  // Estimates in nanoseconds, on the scale of KeptGraph::work.
  constexpr double work_per_try = 600;
  constexpr double work_per_neighbour = 20;
  double work = work_per_try;
  for (const Vertex v : listed(deleted)) {
    if (movable == nullptr || (*movable)[v]) work += work_per_try + work_per_neighbour * graph.degree(v);
  }
  return work;
}

Flags local_search(const Graph& graph, Flags start, const SearchOptions& options, double floor,
                   const OnGain& on_gain) {
  if (graph.size() == 0 || options.budget.spent() || options.sweeps <= 0) return start;
  const Jagged<Vertex> regions = thinly_cut_regions(graph, region_size);
  std::size_t largest = 0;
  for (std::size_t i = 0; i < regions.size(); ++i) largest = std::max(largest, regions[i].size());
  if (2 * largest > graph.size()) return Rounds(graph, std::move(start), options, 1, on_gain).run(floor);

  SearchOptions apart = options;
  apart.budget = options.budget.share(1 - seam_share);
  Flags joined = make_minimal(graph, search_regions(graph, regions, start, apart));
  joined = Rounds(graph, std::move(joined), options, seam_heat).heal(seams_of(graph, regions));
  const double gain = weight_of(graph, start) - weight_of(graph, joined);
  if (gain <= 0) return start;
  on_gain(gain);
  return joined;
}

}  // namespace ptolemaic
