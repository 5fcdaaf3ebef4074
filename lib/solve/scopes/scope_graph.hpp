// One scope as a small graph, and the tables that follow from it.
#pragma once

#include <span>

#include "solve/scopes/scope_model.hpp"

namespace ptolemaic {

struct ScopeGraph {
  /// Gives a bit to each subset that induces a ptolemaic graph. It finds the few obstructions, and bars their
  /// supersets 64 at a time.
  void list_allowed(std::span<std::uint8_t> allowed) const;
  /// As in `ScopeModel::prices_paid`. The words must be 0.
  void list_prices_paid(std::span<std::uint32_t> paid) const;

  unsigned size = 0;
  unsigned centre = 0;  ///< The place of the scope's own vertex, which sees all the others.
  std::array<std::uint16_t, largest_scope> around{};
  /// For an earlier member: the others that it sees, or reaches through earlier neighbours of the centre that
  /// the scope leaves out.
  std::array<std::uint16_t, largest_scope> joined{};
};

}  // namespace ptolemaic
