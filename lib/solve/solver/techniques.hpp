// The solver's techniques, each under the name that --stats and --without use. A technique says when it has
// something to do, and works for the turn that it is given. It knows nothing of the tool that lists it.
#pragma once

#include <array>
#include <string_view>

#include "solve/solver/state.hpp"

namespace ptolemaic {

struct Technique {
  std::string_view name;
  Side side;
  /// Its first step, which is made whatever the limits. May be null.
  void (*begin)(State&, const Turn&) = nullptr;
  /// Whether it has something to do in this turn.
  bool (*is_due)(State&, const Turn&) = nullptr;
  void (*work)(State&, const Turn&) = nullptr;
  double share = 1;                ///< Of what is left of its side's turn.
  bool wants_whole_round = false;  ///< It gains more from one long turn than from two short ones.
};

namespace technique {

/// Shrinks the graph to its pieces, and solves the smallest. Others do that too if they must.
extern const Technique presolve;
/// A first answer by belief propagation, and later a finer one if annealing gains nothing.
extern const Technique beliefs;
/// Rounds the LP's point, as another start for the search.
extern const Technique rounding;
extern const Technique annealing;
/// Where sums of the weights are rounded, settles whether the small pieces are solved. It leaves no evidence.
extern const Technique last_digits;

/// Proves a small piece's optimum by exhaustive search.
extern const Technique enumeration;
/// A scoped row for the certificate, in one sum with the others.
extern const Technique neighbourhoods;
/// Cutting planes, for a certificate.
extern const Technique rows;
/// Branch and cut, for a proof, and a short try of it while the certificate leads.
extern const Technique tree;
extern const Technique first_look;

}  // namespace technique

/// Those that can be left out.
inline constexpr std::array<std::string_view, 7> technique_names{
    "beliefs", "rounding", "annealing", "enumeration", "neighbourhoods", "rows", "tree"};

}  // namespace ptolemaic
