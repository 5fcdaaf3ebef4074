// The library's public interface: read a graph, test it, and find what to delete.
// Every function throws InputError for input that it cannot accept.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "ptolemaic/error.hpp"

namespace ptolemaic {

/// A vertex-weighted graph. The vertices are the indices of `weights`.
struct Instance {
  std::vector<double> weights;  ///< From 0 to 1e200.
  std::vector<std::pair<std::uint32_t, std::uint32_t>>
      edges;                        ///< Loops and repeats are ignored, but see `Remainder`.
  std::vector<std::string> labels;  ///< Filled in by `read_instance`; never read.
};

/// The first graph of a file in any format that the tools read; "-" is standard input.
/// If `notes` is given, it receives a line for each thing that was assumed or dropped.
Instance read_instance(const std::string& path, std::vector<std::string>* notes = nullptr);

/// The same, but its loops and repeated edges stay, for `Remainder::multigraph_forest`.
Instance read_multigraph(const std::string& path, std::vector<std::string>* notes = nullptr);

/// What must remain. For the two kinds of forest, the deleted vertices are a feedback vertex set.
enum class Remainder : std::uint8_t {
  ptolemaic,
  forest,
  multigraph_forest,  ///< A loop or a repeated edge is a cycle too.
};

struct Obstruction {
  bool is_gem = false;
  std::vector<std::uint32_t> vertices;  ///< A hole in cyclic order; a gem as its path, then its apex.
};

/// An induced hole or gem that avoids `deleted`; nothing if what remains is ptolemaic. Near-linear.
std::optional<Obstruction> find_obstruction(const Instance& instance,
                                            const std::vector<std::uint32_t>& deleted = {});

/// A cycle that avoids `deleted`, in cyclic order; empty if what remains is a forest. With `multigraph` it
/// may be a loop or a repeated edge. Near-linear.
std::vector<std::uint32_t> find_cycle(const Instance& instance,
                                      const std::vector<std::uint32_t>& deleted = {},
                                      bool multigraph = false);

/// The pipelines of the same names, which run here as they do in the tool `ptolemaic`. Each is within 68
/// times the optimum. For a forest, all but `paper` are within 2.
enum class Method : std::uint8_t { paper, fast, search, exact, default_pipeline };

/// How a run stands.
struct Standing {
  std::string_view stage;        ///< The name of its tool, such as "prove-bound".
  double seconds = 0;            ///< Since the call.
  std::optional<double> weight;  ///< Of the best answer so far, once an anytime stage has one.
  double lower_bound = 0;
};

struct Options {
  Method method = Method::search;
  /// Wall time in seconds. Without one, `search` and `default_pipeline` take 10, and `exact` runs until it
  /// has a proof, as `paper` does until its LPs are solved.
  std::optional<double> time_limit;
  std::uint64_t seed = 1;
  unsigned threads = 0;  ///< 0: every core.
  /// Set the flag, from any thread or a signal handler, to end the run early with its best verified answer.
  /// The paper's LPs then end with their best point, but the linear work up to a first answer cannot be cut
  /// short.
  const std::atomic<bool>* cancel = nullptr;
  /// Called on the caller's thread, about ten times a second and once at the end. If it throws, the run is
  /// cancelled and the exception passes on.
  std::function<void(const Standing&)> on_progress = {};
  Remainder remainder = Remainder::ptolemaic;
  /// Vertices that must stay.
  std::vector<std::uint32_t> protect = {};
  /// End at an answer of this weight or less, or at a bound above it.
  std::optional<double> at_most = {};
  /// End once the weight is at most this many times the bound.
  std::optional<double> gap = {};
  /// The deleted vertices of an answer to start from. The result is no heavier, unless they include a
  /// protected vertex; they are then repaired, with a warning.
  std::optional<std::vector<std::uint32_t>> start = {};
  /// Fills in `Result::stats`.
  bool stats = false;
  /// The names of techniques to leave out. An unknown one gets a warning.
  std::vector<std::string> without = {};
};

struct Result {
  std::vector<std::uint32_t> deleted;  ///< Rising.
  double weight = 0;
  double lower_bound = 0;  ///< No answer is lighter.
  bool optimal = false;    ///< The bound meets the weight.

  /// The part of `lower_bound` that the verifier has confirmed from the certificate and the proof.
  double confirmed_bound = 0;
  /// The artifact's `certificate` section, as JSON. Empty unless the pipeline writes one.
  std::string certificate = {};
  /// What went wrong without making the result false.
  std::vector<std::string> warnings = {};
  /// The artifact's `proof` section, as JSON. Empty where the certificate proves as much.
  std::string proof = {};
  /// Why the work ended, as the artifact's `solution.stopped` says it, such as "proven". May be empty.
  std::string stopped = {};
  /// The artifact's `stats` section, as JSON. Empty unless it was asked for.
  std::string stats = {};

  /// A structured binding takes the first four members, however many follow them.
  template <std::size_t Index>
  auto& get() & {
    return std::get<Index>(std::tie(deleted, weight, lower_bound, optimal));
  }
  template <std::size_t Index>
  [[nodiscard]] const auto& get() const& {
    return std::get<Index>(std::tie(deleted, weight, lower_bound, optimal));
  }
  template <std::size_t Index>
  auto&& get() && {
    return std::move(get<Index>());
  }
};

/// A verified set whose deletion leaves a ptolemaic graph, or what else `options.remainder` says.
Result solve(const Instance& instance, const Options& options = {});

}  // namespace ptolemaic

template <>
struct std::tuple_size<ptolemaic::Result> : std::integral_constant<std::size_t, 4> {};
template <std::size_t Index>
struct std::tuple_element<Index, ptolemaic::Result> {
  using type = std::remove_reference_t<decltype(std::declval<ptolemaic::Result&>().get<Index>())>;
};
