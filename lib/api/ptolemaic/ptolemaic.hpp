// The library's public interface: read a graph, test it, and find what to delete.
// Every function throws InputError for input that it cannot accept.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ptolemaic/error.hpp"

namespace ptolemaic {

/// A vertex-weighted graph. The vertices are the indices of `weights`.
struct Instance {
  std::vector<double> weights;                                 ///< From 0 to 1e200.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> edges;  ///< Loops and repeats are ignored.
  std::vector<std::string> labels;                             ///< Filled in by `read_instance`; never read.
};

/// The first graph of a file in any format that the tools read; "-" is standard input.
/// If `notes` is given, it receives a line for each thing that was assumed or dropped.
Instance read_instance(const std::string& path, std::vector<std::string>* notes = nullptr);

struct Obstruction {
  bool is_gem = false;
  std::vector<std::uint32_t> vertices;  ///< A hole in cyclic order; a gem as its path, then its apex.
};

/// An induced hole or gem that avoids `deleted`; nothing if what remains is ptolemaic. Near-linear.
std::optional<Obstruction> find_obstruction(const Instance& instance,
                                            const std::vector<std::uint32_t>& deleted = {});

/// The pipelines of the same names. Each is within 68 times the optimum.
enum class Method : std::uint8_t { paper, fast, search, exact };

struct Options {
  Method method = Method::search;
  /// Wall time in seconds. Without one, `search` takes 10 and `exact` runs until it has a proof.
  std::optional<double> time_limit;
  std::uint64_t seed = 1;
  unsigned threads = 0;  ///< 0: every core.
};

struct Result {
  std::vector<std::uint32_t> deleted;  ///< Rising.
  double weight = 0;
  double lower_bound = 0;  ///< No answer is lighter.
  bool optimal = false;    ///< The bound meets the weight.
};

/// A verified set whose deletion leaves a ptolemaic graph. `exact` may fork, to run CBC in a child process.
Result solve(const Instance& instance, const Options& options = {});

}  // namespace ptolemaic
