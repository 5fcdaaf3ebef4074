#include "solve/clique_forest/fixed_trees.hpp"

namespace ptolemaic {

FixedTrees::FixedTrees(const CliqueForest& forest) : forest_(forest), places_(forest.clique_limit()) {
  const std::size_t above_roots = places_.size();
  const auto below = Jagged<Clique>::grouped(above_roots + 1, [&](auto put) {
    for (Clique c = 0; c < above_roots; ++c) put(forest.up(c) == none ? above_roots : forest.up(c), c);
  });
  std::vector<Clique> pending(below[above_roots].begin(), below[above_roots].end());
  for (std::uint32_t position = 0; !pending.empty(); ++position) {
    const Clique c = pending.back();
    pending.pop_back();
    pending.insert(pending.end(), below[c].begin(), below[c].end());
    const Clique up = forest.up(c);
    Place& place = places_[c];
    place = {
        .position = position, .depth = up == none ? 0 : places_[up].depth + 1, .jump = up, .lightest = c};
    const Clique middle = up == none ? none : places_[up].jump;
    if (middle == none || length_of_jump(up) != length_of_jump(middle)) continue;
    place.jump = places_[middle].jump;
    place.lightest = lighter(c, lighter(places_[up].lightest, places_[middle].lightest));
  }
}

/// The first clique on the way up from `later` that does not come after `earlier` lies above that too.
FixedTrees::Clique FixedTrees::meeting(Clique earlier, Clique later) const {
  const auto is_short_of_it = [&](Clique c) { return c != none && position(c) > position(earlier); };
  while (is_short_of_it(later))
    later = is_short_of_it(places_[later].jump) ? places_[later].jump : forest_.up(later);
  return later;
}

FixedTrees::Clique FixedTrees::lightest_below(Clique c, Clique top) const {
  Clique lightest = c;
  while (c != top) {
    const Place& place = places_[c];
    const bool may_jump = places_[place.jump].depth >= places_[top].depth;
    lightest = lighter(lightest, may_jump ? place.lightest : c);
    c = may_jump ? place.jump : forest_.up(c);
  }
  return lightest;
}

}  // namespace ptolemaic
