#pragma once

#include "files/artifact/artifact.hpp"
#include "paper/icd/icd.hpp"

namespace ptolemaic {

/// The inter-clique digraph of what `solution` leaves, with the weights that the user gave. Refuses a
/// solution that is no answer, so the digraph is a forest.
InterCliqueDigraph cliques_of_remainder(const Artifact& artifact);

}  // namespace ptolemaic
