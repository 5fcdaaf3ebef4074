#include "solve/clique_forest/footprint.hpp"

#include "core/support/rounding.hpp"

namespace ptolemaic {

void Footprint::gather(std::span<const Vertex> neighbours) {
  if (seen_.size() < forest_.clique_limit()) {
    seen_.resize(2 * forest_.clique_limit());
    arrivals_.resize(seen_.size() / RootedForest::spacing + 1);
  }
  if ((stamp_ += 2) == 0) {
    std::ranges::fill(seen_, Seen{});
    std::ranges::fill(arrivals_, 0);
    stamp_ = 2;
  }
  count_ = 0;
  neighbour_count_ = 0;
  for (const Vertex u : neighbours) {
    if (!forest_.contains(u)) continue;
    __builtin_prefetch(&seen_[forest_.canonical_clique(u)]);
    forest_.prefetch(forest_.canonical_clique(u));
  }
  for (const Vertex u : neighbours) {
    if (!forest_.contains(u)) continue;
    ++neighbour_count_;
    const std::uint32_t index = spot_at(forest_.canonical_clique(u));
    Spot& spot = spots_[index];
    next_neighbour_[u] = std::exchange(spot.first_neighbour, u);
    spot.neighbour_weight += forest_.weight(u);
  }
  const std::uint32_t with_neighbours = count_;
  if (with_neighbours == 1) return;
  for (std::uint32_t spot = 0; spot < with_neighbours; ++spot) step_up(spot);
}

inline std::uint32_t Footprint::spot_at(Clique c) {
  if (seen_[c].stamp == stamp_) return seen_[c].index;
  if (count_ == spots_.size()) spots_.resize(2 * count_ + 1);
  spots_[count_] = {.clique = c};
  forest_.prefetch(c);
  seen_[c] = {stamp_, count_, 0};
  return count_++;
}

inline void Footprint::tie_to_next(std::uint32_t spot) {
  const auto& rung = forest_.rung(spots_[spot].clique);
  const std::uint32_t next = spot_at(forest_.up(spots_[spot].clique));
  spots_[spot].next = next;
  spots_[spot].tie = rung.up_is_larger ? Tie::to_larger : Tie::to_smaller;
  ++spots_[next].previous_count;
  spots_[next].smaller_count += rung.up_is_larger ? 1 : 0;
}

/// A clique without a neighbour among its members joins neighbours only if two of its subcliques hold
/// some. At most one of the two lies towards the root, so no list of larger cliques is ever scanned.
void Footprint::step_up(std::uint32_t spot) {
  while (forest_.up(spots_[spot].clique) != none) {
    tie_to_next(spot);
    spot = spots_[spot].next;
    const Spot& reached = spots_[spot];
    if (reached.first_neighbour != none || reached.tie != Tie::top) return;
    if (reached.smaller_count + (forest_.rung(reached.clique).up_is_larger ? 0 : 1) < 2) return;
  }
}

std::size_t Footprint::connect(const Pricing& pricing, Random& random) {
  moving_.clear();
  meetings_.clear();
  for (std::uint32_t spot = 0; spot < count_; ++spot) {
    if (spots_[spot].tie == Tie::top) moving_.push_back({spots_[spot].clique, spot});
  }
  if (trails_.size() < count_) trails_.resize(spots_.size());
  for (const Climber& climber : moving_) trails_[climber.start].clear();
  climb();

  if (meetings_.size() > 1) std::ranges::sort(meetings_);
  Meeting last{none, 0, none};
  for (const Meeting& meeting : meetings_) {
    const bool same_trail = meeting.start == last.start;
    const std::size_t from = same_trail ? last.position + 1 : 0;
    const auto between = std::span(trails_[meeting.start]).subspan(from, meeting.position - from);
    tie_across(same_trail ? last.spot : meeting.start, between, meeting.spot, pricing, random);
    last = meeting;
  }
  return steps_;
}

/// In a depth-first order, ways meet only where those of two consecutive spots do. Once those places are
/// spots too, each spot's next one is its meeting with the spot before it.
void Footprint::connect(const FixedTrees& trees) {
  const auto in_order = [&] {
    std::vector<Clique> cliques;
    for (const Spot& spot : spots()) cliques.push_back(spot.clique);
    std::ranges::sort(cliques, {}, [&](Clique c) { return trees.position(c); });
    return cliques;
  };
  std::vector<Clique> cliques = in_order();
  for (std::size_t i = 1; i < cliques.size(); ++i) {
    if (const Clique meeting = trees.meeting(cliques[i - 1], cliques[i]); meeting != none) spot_at(meeting);
  }
  cliques = in_order();
  for (std::size_t i = 1; i < cliques.size(); ++i) {
    const Clique next = trees.meeting(cliques[i - 1], cliques[i]);
    Spot& tied = spots_[spot_of(cliques[i])];
    if (next == none || tied.tie != Tie::top) continue;
    if (forest_.up(tied.clique) == next) {
      tie_to_next(spot_of(tied.clique));
      continue;
    }
    tied.separator = trees.lightest_below(forest_.up(tied.clique), next);
    tied.separator_price = forest_.rung(tied.separator).weight;
    tied.tie = Tie::distant;
    tied.next = spot_of(next);
    ++spots_[tied.next].previous_count;
  }
}

/// The last climber has nobody to meet, unless one went ahead of it to a root.
inline bool Footprint::can_meet(std::size_t climbers) const { return climbers > (is_root_reached_ ? 0 : 1); }

/// Moves the climbers up in turn, each until a root or another's trail. Where trails meet is a new spot.
inline void Footprint::climb() {
  // Most climbs on a small graph end before shortcuts would pay.
  constexpr int steps_on_foot = 8;
  steps_ = 0;
  is_root_reached_ = false;
  for (int step = 0; step < steps_on_foot && can_meet(moving_.size()); ++step)
    advance_climbers([&](Clique c) { return forest_.up(c); });
  has_leapt_ = can_meet(moving_.size());
  if (!has_leapt_) return;
  scout();
  while (can_meet(moving_.size())) advance_climbers([&](Clique c) { return leap_from(c); });
}

template <typename Next>
void Footprint::advance_climbers(Next next) {
  steps_ += moving_.size();
  for (std::size_t i = 0; i < moving_.size();) {
    Climber& climber = moving_[i];
    const Clique up = next(climber.at);
    if (up != none && !is_seen(up)) {
      std::vector<Clique>& trail = trails_[climber.start];
      seen_[up] = {stamp_ + 1, climber.start, static_cast<std::uint32_t>(trail.size())};
      trail.push_back(up);
      climber.at = up;
      ++i;
      continue;
    }
    if (up == none) {
      is_root_reached_ = true;
    } else {
      meet(climber.start, up);
    }
    climber = moving_.back();
    moving_.pop_back();
  }
}

/// Runs the rest of the climb on the landmarks alone, to find those at which several climbers will arrive.
void Footprint::scout() {
  scouts_.clear();
  for (const Climber& climber : moving_) scouts_.push_back(climber.at);
  for (bool is_root_reached = is_root_reached_; scouts_.size() > (is_root_reached ? 0 : 1);) {
    for (std::size_t i = 0; i < scouts_.size();) {
      const Clique landmark = scouts_[i] = forest_.landmark_above(scouts_[i], steps_);
      if (landmark == none) {
        is_root_reached = true;
      } else if (std::uint32_t& arrivals = arrivals_[landmark / RootedForest::spacing]; arrivals < stamp_) {
        arrivals = stamp_;
        ++i;
        continue;
      } else {
        arrivals = stamp_ + 1;
      }
      scouts_[i] = scouts_.back();
      scouts_.pop_back();
    }
  }
}

/// The next landmark if no meeting can lie on the way there, and otherwise the next clique. Whoever is met on
/// the way goes on to that landmark too, or has been there.
inline Footprint::Clique Footprint::leap_from(Clique c) {
  if (!RootedForest::is_landmark(c)) return forest_.up(c);
  const Clique landmark = forest_.landmark_above(c, steps_);
  const bool is_clear =
      landmark != none && arrivals_[landmark / RootedForest::spacing] <= stamp_ && !is_seen(landmark);
  return is_clear ? landmark : forest_.up(c);
}

void Footprint::meet(std::uint32_t start, Clique c) {
  const Seen seen = seen_[c];
  const std::uint32_t spot = spot_at(c);
  meetings_.push_back({start, static_cast<std::uint32_t>(trails_[start].size()), spot});
  if (seen.stamp != stamp_) meetings_.push_back({seen.index, seen.position, spot});
}

/// Looks from a random place for a separator within the allowance, so a long tie is seldom read whole.
void Footprint::tie_across(std::uint32_t spot, std::span<const Clique> between, std::uint32_t next,
                           const Pricing& pricing, Random& random) {
  if (between.empty()) return tie_to_next(spot);
  Spot& tied = spots_[spot];
  double lightest = infinity;
  const auto consider = [&](Clique c) {
    if (forest_.rung(c).weight >= lightest) return;
    lightest = forest_.rung(c).weight;
    tied.separator = c;
  };
  std::size_t looked = 0;
  for (std::size_t i = random.below(between.size()); looked < between.size() && lightest > pricing.allowance;
       ++looked) {
    consider(between[i]);
    if (++i == between.size()) i = 0;
  }
  // The trail lacks what the climber leapt over.
  for (Clique c = forest_.up(tied.clique);
       has_leapt_ && lightest > pricing.allowance && c != spots_[next].clique; c = forest_.up(c)) {
    consider(c);
    ++steps_;
  }
  // It stands for all that would do, and so has about the best luck of that many draws.
  const double draws = static_cast<double>(between.size()) / static_cast<double>(looked + 1);
  tied.separator_price = pricing.price(lightest, random.unit() / std::max(1.0, draws / 2));
  tied.tie = Tie::distant;
  tied.next = next;
  ++spots_[next].previous_count;
}

}  // namespace ptolemaic
