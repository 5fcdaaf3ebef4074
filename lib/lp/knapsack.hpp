// The LP with one row, which needs no solver.
#pragma once

#include <span>

namespace ptolemaic {

struct Offer {
  double price;  ///< For each unit.
  double units;
};

struct Purchase {
  double price = 0;  ///< Of the dearest unit bought, which is the row's best multiplier.
  double cost = 0;
};

/// Buys `needed` units as cheaply as can be, in fractions of offers. Reorders them. O(offers) expected.
Purchase cheapest_fractions(std::span<Offer> offers, double needed);

}  // namespace ptolemaic
