// Reads off the roles that fitting.cpp has chosen which vertices must leave, or where the new one attaches.
#include "solve/clique_forest/fitting.hpp"

namespace ptolemaic {

const Vertices& Fitting::evicted() {
  using namespace roles;
  assign_roles();
  evicted_.clear();
  const auto spots = footprint_.spots();
  for (std::uint32_t spot = 0; spot < spots.size(); ++spot) {
    const Plan& plan = plans_[spot];
    const bool is_apart = unled(plan.role) == apart;
    if (plan.cuts_separator) evict_clique(spots[spot].separator);
    if (is_apart || plan.role == emptied) {
      for (Vertex u = spots[spot].first_neighbour; u != none; u = footprint_.next_neighbour(u))
        evicted_.push_back(u);
    }
    if (!is_apart && plan.role != partial && plan.beside > 0) evict_beside(spot);
    if (unled(plan.role) == containing && plan.above > 0) evict_above(spot);
  }
  return evicted_;
}

bool Fitting::tied_directly(std::uint32_t spot, Clique other) const {
  const auto spots = footprint_.spots();
  const std::uint32_t across = footprint_.spot_of(other);
  return across != none && (spots[across].next == spot || spots[spot].next == across);
}

void Fitting::evict_beside(std::uint32_t spot) {
  const auto& at = footprint_.spots()[spot];
  members_.clear();
  for (Vertex u = at.first_neighbour; u != none; u = footprint_.next_neighbour(u)) members_.push_back(u);
  // Neighbours were gathered rising, so their list falls.
  forest_.for_each_member(at.clique, [&](Vertex u) {
    if (!std::binary_search(members_.rbegin(), members_.rend(), u)) evicted_.push_back(u);
  });
  forest_.for_each_smaller(at.clique, [&](Clique smaller) {
    if (!tied_directly(spot, smaller)) evict_clique(smaller);
  });
}

void Fitting::evict_above(std::uint32_t spot) {
  const Clique own = footprint_.spots()[spot].clique;
  forest_.for_each_larger(own, [&](Clique larger) {
    if (!tied_directly(spot, larger)) larger_stack_.emplace_back(larger, own);
  });
  while (!larger_stack_.empty()) {
    const Clique c = larger_stack_.back().first;
    const Clique from = larger_stack_.back().second;
    larger_stack_.pop_back();
    forest_.for_each_member(c, [&](Vertex u) { evicted_.push_back(u); });
    forest_.for_each_larger(c, [&](Clique larger) { larger_stack_.emplace_back(larger, c); });
    forest_.for_each_smaller(c, [&](Clique smaller) {
      if (smaller != from) evict_clique(smaller);
    });
  }
}

void Fitting::evict_clique(Clique c) {
  for (clique_stack_.push_back(c); !clique_stack_.empty();) {
    c = clique_stack_.back();
    clique_stack_.pop_back();
    forest_.for_each_member(c, [&](Vertex u) { evicted_.push_back(u); });
    forest_.for_each_smaller(c, [&](Clique smaller) { clique_stack_.push_back(smaller); });
  }
}

std::span<const CliqueForest::Attachment> Fitting::attachments() {
  using namespace roles;
  assign_roles();
  const auto spots = footprint_.spots();
  chosen_arcs_.clear();
  for (std::uint32_t spot = 0; spot < spots.size(); ++spot) {
    if (spots[spot].tie == Tie::top) continue;
    const bool rises = spots[spot].tie == Tie::to_larger;
    const std::uint32_t larger = rises ? spots[spot].next : spot;
    const std::uint32_t smaller = rises ? spot : spots[spot].next;
    const Role high = plans_[larger].role;
    const Role low = plans_[smaller].role;
    const CliqueForest::Arc arc = forest_.rung(spots[spot].clique).up_arc;
    if (low == whole && unled(high) == containing) chosen_arcs_.emplace_back(smaller, arc);
    if (high == partial && unled(low) == covered) chosen_arcs_.emplace_back(larger, arc);
  }
  if (chosen_arcs_.size() > 1) std::ranges::sort(chosen_arcs_);

  // The attachments point into these two lists, which therefore must not move as they grow.
  arcs_.clear();
  arcs_.reserve(chosen_arcs_.size());
  members_.clear();
  members_.reserve(footprint_.neighbour_count());
  attachments_.clear();
  for (std::uint32_t spot = 0; spot < spots.size(); ++spot) {
    const Role role = plans_[spot].role;
    if (role != whole && role != partial) continue;
    const std::size_t first_arc = arcs_.size();
    const std::size_t first_member = members_.size();
    while (arcs_.size() < chosen_arcs_.size() && chosen_arcs_[arcs_.size()].first == spot) {
      arcs_.push_back(chosen_arcs_[arcs_.size()].second);
    }
    for (Vertex u = spots[spot].first_neighbour; u != none; u = footprint_.next_neighbour(u))
      members_.push_back(u);
    attachments_.push_back({spots[spot].clique, role == whole, std::span(arcs_).subspan(first_arc),
                            std::span(members_).subspan(first_member)});
  }
  return attachments_;
}

}  // namespace ptolemaic
