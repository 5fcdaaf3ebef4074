// A rank row says that an answer deletes from a small set at least that set's own optimum. The set grows a
// vertex at a time; the solver prices each prefix on the way, and the most violated prefix is the row.
#include <cmath>

#include "core/support/marks.hpp"
#include "solve/enumeration/forest_masks.hpp"
#include "solve/enumeration/ptolemaic_masks.hpp"
#include "solve/enumeration/small_solver.hpp"
#include "solve/separators/families.hpp"

namespace ptolemaic {
namespace {

using Mask = std::uint64_t;

// None of these is delicate: halving or doubling any moved the bound after one second on four medium networks
// by under 3%, which is about the noise.

/// An attempt's steps of enumeration, at the lowest effort.
constexpr double steps_per_effort = 300;
/// The share of attempts that begin from a tight row, whose near variants are the likeliest to be violated.
constexpr double restart_share = 0.7;
/// A candidate's appeal rises by a random share of up to this, so that attempts from one start differ.
constexpr double appeal_noise = 0.7;
/// What remains of the appeal of a candidate that cannot raise the optimum at once.
constexpr float fitting_penalty = 0.2F;
/// Growing ends once this many vertices in a row have not given a better prefix.
constexpr std::size_t additions_without_gain = 8;
/// Lifting ends after this many candidates that did not raise the optimum.
constexpr int lifting_tries = 12;
/// A member is a hub if it has this many neighbours more than twice the candidates. Reading those would be
/// most of an attempt on a web graph, so only a few, drawn by chance, become candidates.
constexpr std::size_t most_spread = 64;
constexpr std::size_t drawn_from_hub = 16;

template <typename Masks>
class RankSeparator final : public Separator {
 public:
  RankSeparator(const Graph& graph, float enough_neighbours)
      : graph_(graph), enough_neighbours_(enough_neighbours), seen_(graph.size()), slot_(graph.size()) {}

  double attempt(const Target& target, Vertex start, Random& random, std::vector<Row>& rows) override {
    constexpr double work_per_step = 22;
    constexpr double work_per_scan = 2;
    values_ = target.values;
    kept_ = target.kept;
    step_limit_ = std::min<std::uint64_t>(most_rank_steps / 2,
                                          static_cast<std::uint64_t>(steps_per_effort * target.effort));
    clear();
    if (!target.tight.small.empty() && random.unit() < restart_share) {
      restart_from(*target.tight.small[random.below(target.tight.small.size())], random);
    } else if (usable(start)) {
      if (add(start, {})) spread_from(start, random);
    }
    grow(random);
    if (best_size_ > 0) {
      lift(random);
      Row row{.kind = Row::Kind::rank, .vertices = members_, .at_least = solver_.optimum()};
      for (const Vertex v : members_) row.coefficients.push_back(std::min(coefficient(v), row.at_least));
      if (row.violation(values_) > least_violation * std::sqrt(row.vertices.size()))
        rows.push_back(std::move(row));
    }
    return work_per_step * static_cast<double>(solver_.steps() + 1) +
           work_per_scan * static_cast<double>(scans_);
  }

 private:
  struct Candidate {
    Vertex vertex;
    float appeal;  ///< For each neighbour in the set; 0 once tried.
    float neighbour_count;
    Links<Mask> neighbours;
  };

  /// A vertex of value 1 adds nothing. It never becomes a candidate, so its neighbours are not known.
  [[nodiscard]] bool usable(Vertex v) const { return values_[v] < 1 - least_violation; }
  [[nodiscard]] double coefficient(Vertex v) const {
    return !kept_.empty() && kept_[v] ? largest_rank_row : 1;
  }

  void clear() {
    solver_.clear();
    seen_.clear();
    members_.clear();
    hubs_ = 0;
    candidates_.clear();
    value_ = 0;
    best_score_ = -0.5;
    best_size_ = scans_ = 0;
  }

  Candidate& candidate(Vertex v, Random& random) {
    if (!seen_.has(v)) {
      seen_.add(v);
      slot_[v] = static_cast<std::uint32_t>(candidates_.size());
      const double kept = 1 - values_[v];
      candidates_.push_back({v, static_cast<float>(kept * (1 + appeal_noise * random.unit())), 0, {}});
      for (Mask hubs = hubs_; hubs != 0; hubs &= hubs - 1) look_up_edges(candidates_.back(), lowest(hubs));
    }
    return candidates_[slot_[v]];
  }

  void look_up_edges(Candidate& next, std::size_t member) {
    scans_ += 8;
    for (std::size_t copies = graph_.multiplicity(next.vertex, members_[member]); copies > 0; --copies) {
      next.neighbours.add(member);
      ++next.neighbour_count;
    }
  }

  /// Solves the set with `v`. False if that takes too long.
  bool add(Vertex v, Links<Mask> neighbours) {
    const double before = solver_.optimum();
    if (solver_.size() == largest_rank_row || !solver_.add(neighbours, coefficient(v), step_limit_))
      return false;
    members_.push_back(v);
    value_ += values_[v];
    if (solver_.optimum() == before) return true;
    const double score = solver_.optimum() - value_;
    if (score > best_score_) {
      best_score_ = score;
      best_size_ = members_.size();
    }
    return true;
  }

  void remove_last() {
    solver_.pop();
    value_ -= values_[members_.back()];
    members_.pop_back();
    hubs_ &= first_bits<Mask>(members_.size());
  }

  /// Makes candidates of the neighbours of the newest member.
  void spread_from(Vertex v, Random& random) {
    candidate(v, random).appeal = 0;
    if (graph_.degree(v) > most_spread + 2 * candidates_.size()) return spread_from_hub(v, random);
    scans_ += 2 * graph_.degree(v);
    for (const Vertex u : graph_.neighbours(v)) {
      if (!usable(u)) continue;
      Candidate& next = candidate(u, random);
      next.neighbours.add(members_.size() - 1);
      ++next.neighbour_count;
    }
  }

  void spread_from_hub(Vertex hub, Random& random) {
    for (Candidate& next : candidates_) look_up_edges(next, members_.size() - 1);
    hubs_ |= bit<Mask>(members_.size() - 1);
    const auto neighbours = graph_.neighbours(hub);
    for (std::size_t drawn = 0; drawn < drawn_from_hub; ++drawn) {
      if (const Vertex u = neighbours[random.below(neighbours.size())]; usable(u)) candidate(u, random);
    }
  }

  /// The untried candidate with the most neighbours in the set and the lowest value, marked as tried.
  std::optional<Candidate> take_best() {
    Candidate* best = nullptr;
    float best_score = 0;
    scans_ += candidates_.size();
    for (Candidate& next : candidates_) {
      float score = next.appeal * std::min(enough_neighbours_, next.neighbour_count);
      if (score <= best_score) continue;
      // One that fits beside the present optimum cannot raise it.
      scans_ += 15;
      if (next.neighbour_count < 2 || solver_.fits(next.neighbours)) score *= fitting_penalty;
      if (score <= best_score) continue;
      best_score = score;
      best = &next;
    }
    if (best == nullptr) return std::nullopt;
    const Candidate chosen = *best;
    best->appeal = 0;
    return chosen;
  }

  void restart_from(const Row& row, Random& random) {
    for (const Vertex v : row.vertices) {
      if (!usable(v)) continue;
      if (!add(v, candidate(v, random).neighbours)) return;
      spread_from(v, random);
    }
  }

  void grow(Random& random) {
    const std::size_t first = members_.size();
    while (members_.size() < std::max(best_size_, first) + additions_without_gain) {
      const auto next = take_best();
      if (!next || !add(next->vertex, next->neighbours)) return;
      spread_from(next->vertex, random);
    }
  }

  /// Goes back to the best prefix, and adds only vertices that raise its optimum: each is a sure gain.
  void lift(Random& random) {
    while (members_.size() > best_size_) {
      candidate(members_.back(), random).appeal = static_cast<float>(1 - values_[members_.back()]);
      remove_last();
    }
    const Mask prefix = first_bits<Mask>(members_.size());
    for (Candidate& next : candidates_) {
      next.neighbours = {next.neighbours.all & prefix, next.neighbours.doubled & prefix};
      next.neighbour_count =
          static_cast<float>(size_of(next.neighbours.all) + size_of(next.neighbours.doubled));
    }
    step_limit_ = std::min(most_rank_steps, step_limit_ + solver_.steps());
    for (int failures = 0; failures < lifting_tries;) {
      const auto next = take_best();
      const double before = solver_.optimum();
      if (!next || next->neighbour_count < 2 || !add(next->vertex, next->neighbours)) return;
      if (solver_.optimum() > before) {
        spread_from(next->vertex, random);
      } else {
        remove_last();
        ++failures;
      }
    }
  }

  const Graph& graph_;
  float enough_neighbours_;
  std::span<const double> values_;
  std::span<const std::uint8_t> kept_;
  SmallSolver<Masks> solver_;
  Marks seen_;
  std::vector<std::uint32_t> slot_;
  std::vector<Candidate> candidates_;
  Vertices members_;
  Mask hubs_ = 0;  ///< The members whose edges to a new candidate must be looked up.
  double value_ = 0;
  double best_score_ = 0;
  std::size_t best_size_ = 0;
  std::size_t scans_ = 0;
  std::uint64_t step_limit_ = 0;
};

}  // namespace

template <typename Masks>
std::unique_ptr<Separator> rank_separator(const Graph& graph, float enough_neighbours) {
  return std::make_unique<RankSeparator<Masks>>(graph, enough_neighbours);
}

template std::unique_ptr<Separator> rank_separator<PtolemaicMasks>(const Graph&, float);
template std::unique_ptr<Separator> rank_separator<ForestMasks<Mask>>(const Graph&, float);

}  // namespace ptolemaic
