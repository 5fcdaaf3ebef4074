#include "solve/clique_forest/clique_forest.hpp"

namespace ptolemaic {
namespace {

template <typename Links>
void link_first(Links& links, std::uint32_t& first, std::uint32_t item) {
  links[item].previous = none;
  links[item].next = first;
  if (first != none) links[first].previous = item;
  first = item;
}

template <typename Links>
void unlink(Links& links, std::uint32_t& first, std::uint32_t item) {
  const std::uint32_t next = links[item].next;
  const std::uint32_t previous = links[item].previous;
  (previous == none ? first : links[previous].next) = next;
  if (next != none) links[next].previous = previous;
}

}  // namespace

CliqueForest::CliqueForest(std::vector<double> weights)
    : weights_(std::move(weights)), canonical_(weights_.size(), none), member_links_(weights_.size()) {}

void CliqueForest::insert(Vertex v, std::span<const Attachment> attachments) {
  const Clique own = new_clique(0, 0);
  joints_.clear();
  for (const Attachment& attachment : attachments) joints_.push_back(split(attachment));
  const std::size_t anchor = deepest(joints_);
  for (std::size_t i = 0; i < joints_.size(); ++i) {
    const Clique joint = joints_[i];
    const Arc arc = new_arc(joint, own);
    rungs_[own].reach += rungs_[joint].reach;
    if (i == anchor) {
      hang(own, joint, arc);
    } else {
      make_root(joint);
      hang(joint, own, arc);
    }
  }
  place_member(v, own);
  spread_weight(own, weights_[v]);
  untidy_.push_back(own);
  tidy();
}

void CliqueForest::erase(Vertex v) {
  const Clique own = std::exchange(canonical_[v], none);
  spread_weight(own, -weights_[v]);
  unlink(member_links_, lists_[own].first_member, v);
  untidy_.push_back(own);
  tidy();
}

/// Makes, and returns, the least clique of the attachment's tree that will contain the new vertex.
CliqueForest::Clique CliqueForest::split(const Attachment& attachment) {
  const Clique old = attachment.clique;
  const bool whole = attachment.whole;
  const double old_weight = rungs_[old].weight;
  const Clique part = whole ? new_clique(old_weight, old_weight) : new_clique(0, rungs_[old].reach);
  const Arc between = whole ? new_arc(part, old) : new_arc(old, part);
  hang(part, old, between);
  for (const Arc arc : attachment.arcs) {
    const std::uint32_t end = 2 * arc + (whole ? smaller_end : larger_end);
    const Clique other = ends_[end ^ 1U].clique;
    if (rungs_[old].up_arc == arc) {
      hang(part, other, arc);
      hang(old, part, between);
    }
    move_end(end, part);
    if (whole) {
      rungs_[part].reach += rungs_[other].reach - old_weight;
    } else {
      rungs_[part].weight += rungs_[other].weight;
    }
  }
  untidy_.push_back(old);
  untidy_.push_back(part);
  if (whole) return part;
  for (const Vertex member : attachment.members) {
    move_member(member, part);
    rungs_[part].weight += weights_[member];
  }
  const Clique maximal = new_clique(rungs_[part].weight, rungs_[part].weight);
  hang(maximal, part, new_arc(maximal, part));
  return maximal;
}

/// Races the cliques to their roots, and stops when one is left.
std::size_t CliqueForest::deepest(std::span<const Clique> cliques) {
  if (cliques.size() < 2) return 0;
  pending_.clear();
  for (std::uint32_t i = 0; i < cliques.size(); ++i) pending_.emplace_back(cliques[i], i);
  for (std::size_t i = 0; pending_.size() > 1; i = i + 1 < pending_.size() ? i + 1 : 0) {
    pending_[i].first = up(pending_[i].first);
    if (pending_[i].first != none) continue;
    pending_[i] = pending_.back();
    pending_.pop_back();
  }
  return pending_.front().second;
}

void CliqueForest::make_root(Clique c) {
  Clique previous = none;
  Arc up_arc = none;
  bool up_is_larger = false;
  while (c != none) {
    Rung& rung = rungs_[c];
    up_is_larger = !std::exchange(rung.up_is_larger, up_is_larger);
    std::swap(rung.up_arc, up_arc);
    const Clique next = up(c);
    rooted_.set_up(c, previous);
    previous = std::exchange(c, next);
  }
}

/// Accounts for a member of `canonical`, in the cliques that contain it and in those next to it.
void CliqueForest::spread_weight(Clique canonical, double change) {
  pending_.assign(1, {canonical, none});
  while (!pending_.empty()) {
    const Clique c = pending_.back().first;
    const Clique from = pending_.back().second;
    pending_.pop_back();
    rungs_[c].weight += change;
    rungs_[c].reach += change;
    for_each_larger(c, [&](Clique larger) { pending_.emplace_back(larger, c); });
    for_each_smaller(c, [&](Clique smaller) {
      if (smaller != from) below_.push_back(smaller);
    });
  }
  while (!below_.empty()) {
    const Clique c = below_.back();
    below_.pop_back();
    rungs_[c].reach += change;
    for_each_smaller(c, [&](Clique smaller) { below_.push_back(smaller); });
  }
}

/// Restores the Hasse diagram: no clique is empty, equal to a smaller one, or below just one larger one.
void CliqueForest::tidy() {
  const auto alone = [&](std::uint32_t end) { return end != none && ends_[end].next == none; };
  while (!untidy_.empty()) {
    const Clique c = untidy_.back();
    untidy_.pop_back();
    const Lists& lists = lists_[c];
    if (!lists.in_use) continue;
    if (lists.first_member == none && lists.first_end[larger_end] == none) {
      for (auto end = lists.first_end[smaller_end]; end != none; end = lists.first_end[smaller_end]) {
        const Clique larger = ends_[end ^ 1U].clique;
        if (up(larger) == c) {
          rooted_.set_up(larger, none);
          rungs_[larger].up_arc = none;
        }
        free_arc(end / 2);
        untidy_.push_back(larger);
      }
      free_clique(c);
    } else if (lists.first_member == none && alone(lists.first_end[larger_end])) {
      absorb(c, lists.first_end[larger_end]);
    } else if (alone(lists.first_end[smaller_end])) {
      absorb(c, lists.first_end[smaller_end]);
    }
  }
}

/// Merges `c` into the clique across its arc end `end`.
void CliqueForest::absorb(Clique c, std::uint32_t end) {
  const Clique into = ends_[end ^ 1U].clique;
  free_arc(end / 2);
  if (up(into) == c) {
    rooted_.set_up(into, up(c));
    rungs_[into].up_arc = rungs_[c].up_arc;
    rungs_[into].up_is_larger = rungs_[c].up_is_larger;
  }
  for (const std::uint32_t& first : lists_[c].first_end) {
    while (first != none) move_end(first, into);
  }
  while (lists_[c].first_member != none) move_member(lists_[c].first_member, into);
  free_clique(c);
  untidy_.push_back(into);
}

CliqueForest::Clique CliqueForest::new_clique(double weight, double reach) {
  if (spare_cliques_.empty()) {
    spare_cliques_.push_back(static_cast<Clique>(rungs_.size()));
    rooted_.add_node();
    rungs_.emplace_back();
    lists_.emplace_back();
  }
  const Clique c = spare_cliques_.back();
  spare_cliques_.pop_back();
  rungs_[c] = {.weight = weight, .reach = reach};
  rooted_.set_up(c, none);
  lists_[c] = {};
  return c;
}

void CliqueForest::free_clique(Clique c) {
  lists_[c].in_use = false;
  spare_cliques_.push_back(c);
}

CliqueForest::Arc CliqueForest::new_arc(Clique larger, Clique smaller) {
  if (spare_arcs_.empty()) {
    spare_arcs_.push_back(static_cast<Arc>(ends_.size() / 2));
    ends_.resize(ends_.size() + 2);
  }
  const Arc arc = spare_arcs_.back();
  spare_arcs_.pop_back();
  place_end(2 * arc + larger_end, larger);
  place_end(2 * arc + smaller_end, smaller);
  return arc;
}

void CliqueForest::free_arc(Arc arc) {
  for (const std::uint32_t side : {larger_end, smaller_end}) {
    unlink(ends_, lists_[ends_[2 * arc + side].clique].first_end[side], 2 * arc + side);
  }
  spare_arcs_.push_back(arc);
}

void CliqueForest::place_end(std::uint32_t end, Clique c) {
  ends_[end].clique = c;
  link_first(ends_, lists_[c].first_end[end % 2], end);
}

void CliqueForest::move_end(std::uint32_t end, Clique to) {
  unlink(ends_, lists_[ends_[end].clique].first_end[end % 2], end);
  place_end(end, to);
  const Clique across = ends_[end ^ 1U].clique;
  if (rungs_[across].up_arc == end / 2) rooted_.set_up(across, to);
}

void CliqueForest::place_member(Vertex v, Clique c) {
  canonical_[v] = c;
  link_first(member_links_, lists_[c].first_member, v);
}

void CliqueForest::move_member(Vertex v, Clique to) {
  unlink(member_links_, lists_[canonical_[v]].first_member, v);
  place_member(v, to);
}

void CliqueForest::hang(Clique c, Clique from, Arc arc) {
  rooted_.set_up(c, from);
  rungs_[c].up_arc = arc;
  rungs_[c].up_is_larger = ends_[2 * arc + larger_end].clique == from;
}

}  // namespace ptolemaic
