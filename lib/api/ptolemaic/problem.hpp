// For programs that want more than the answer: the artifact, pictures of it, and stages of their own.
// Every function throws InputError for input that it cannot accept.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ptolemaic/ptolemaic.hpp"

namespace ptolemaic {

class Problem;

/// The stages to run.
struct Recipe {
  /// A built-in pipeline's name, or the path of a YAML file. Empty: `Options::method`.
  std::string pipeline = {};
  /// What runs in place of the stage of each name. It is given the artifact as JSON, and returns it with its
  /// own section. The stages after it check its work. It may be called on another thread.
  std::map<std::string, std::function<std::string(const std::string&)>> stand_ins = {};
  /// A solved problem to go on from, whose vertices are matched by label. Its bound and evidence are kept too
  /// if it has the same graph and weights, in the same order, and protects no more. If not, there is a
  /// warning.
  const Problem* earlier = nullptr;
  /// Like `stand_ins`, but each runs after its stage, and may change what that has written.
  std::map<std::string, std::function<std::string(const std::string&)>> after = {};
};

/// Why an answer deletes a vertex, and what it would take to keep it.
struct Reason {
  std::uint32_t vertex = 0;
  /// What would return with it: "hole", "gem" or "cycle". Empty if the vertex need not go at all.
  std::string kind;
  /// A hole or cycle in cyclic order; a gem as its path, then its apex. Empty if it is too long to list.
  std::vector<std::uint32_t> obstruction;
  /// Kept vertices whose deletion lets it stay. Nothing if no exchange exists.
  std::optional<std::vector<std::uint32_t>> instead;
  std::optional<double> extra;  ///< What that exchange adds to the weight.
};

/// An inter-clique digraph. A node's clique is its own members with those of all its descendants.
struct CliqueDigraph {
  std::vector<std::vector<std::uint32_t>> members;            ///< Of each node.
  std::vector<double> weights;                                ///< Of each node's members.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> arcs;  ///< From a clique to the next smaller ones.
};

/// A graph with all that has been found out about it: what the tools pass on as an artifact.
/// Copies are cheap. One object must not be used by two threads at once.
class Problem {
 public:
  /// The instance's `labels` must be distinct UTF-8, or absent, in which case the indices serve.
  explicit Problem(const Instance& instance, Remainder remainder = Remainder::ptolemaic);
  /// The first graph or artifact of a file. Without a `remainder`, an artifact keeps its own.
  /// `weight_attribute` may be empty.
  static Problem read(const std::string& path, std::optional<Remainder> remainder,
                      const std::string& weight_attribute, std::vector<std::string>& notes);
  /// The same for a file of a digraph: an instance of the paper's second problem, for `solve_digraph`.
  static Problem read_digraph(const std::string& path, const std::string& weight_attribute,
                              std::vector<std::string>& notes);
  /// Each graph or artifact of a file.
  static std::vector<Problem> read_all(const std::string& path, std::vector<std::string>& notes);
  static Problem from_json(std::string artifact);

  Problem(const Problem& other);
  Problem(Problem&& other) noexcept;
  Problem& operator=(Problem other) noexcept;
  ~Problem();

  [[nodiscard]] std::vector<std::string> labels() const;
  [[nodiscard]] bool is_for_forest() const;
  /// One line, which the tools accept.
  [[nodiscard]] std::string json() const;

  /// Runs the stages. The class is the problem's own, so `options.remainder` is not read. If the problem has
  /// an answer already, the result is no heavier.
  Result solve(const Options& options, const Recipe& recipe = {});
  /// For a problem that has a digraph and no graph: runs `fvsp-round --method`, and verifies its answer,
  /// whose entries are nodes. Of the options it reads `time_limit`, `threads` and `cancel`.
  Result solve_digraph(const Options& options, const std::string& method = "auto");
  /// Verifies the answer that it holds, and refuses one that fails.
  Result check();
  /// A hole or a gem of the whole graph; for a forest, a cycle.
  [[nodiscard]] std::optional<Obstruction> find_obstruction() const;
  /// Adds the section `icd`. Refuses a graph with an induced C4 or gem.
  void build_digraph();
  /// A reason for each vertex that its answer deletes, in rising order. Refuses if it holds no answer.
  [[nodiscard]] std::vector<Reason> explain() const;
  /// The tree of cliques that its answer leaves. Refuses if it holds no answer.
  [[nodiscard]] CliqueDigraph cliques() const;

  /// What `show-artifact --as` and `--of` write. `of` may be empty.
  [[nodiscard]] std::string show(const std::string& as, const std::string& of = {}) const;

 private:
  struct State;
  explicit Problem(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

}  // namespace ptolemaic
