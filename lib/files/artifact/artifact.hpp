#pragma once

#include <memory>
#include <optional>

#include "core/graph/labelled_graph.hpp"
#include "files/io/json_reader.hpp"

namespace ptolemaic {

class WorkingGraph;

inline constexpr int artifact_version = 1;

/// See clock_section.hpp. This section stays last, so that it holds up none that could be passed on at once.
inline constexpr std::string_view clock_key = "run_clock";

/// One section's keys. Errors name the section and the key.
class Section {
 public:
  Section(std::string name, std::vector<JsonValue::Member> members)
      : name_(std::move(name)), members_(std::move(members)) {}

  [[nodiscard]] const JsonValue& operator[](std::string_view key) const;
  /// Null if the key is absent or holds null.
  [[nodiscard]] const JsonValue* find(std::string_view key) const;
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::vector<JsonValue::Member>& members() const { return members_; }

 private:
  std::string name_;
  std::vector<JsonValue::Member> members_;
};

/// One instance, with what the stages have found out about it. Sections stay text until they are asked for,
/// so whatever a stage does not know passes through it untouched.
class Artifact {
 public:
  Artifact() = default;
  explicit Artifact(LabelledGraph graph);
  /// `members` point into `text`. Refuses a version that this release does not know.
  Artifact(const std::shared_ptr<const std::string>& text, std::vector<JsonValue::Member> members);
  /// Adds one such member. If it has been `passed_on`, as all before it were, it is not written again.
  void add(JsonValue::Member member, const std::shared_ptr<const std::string>& text, bool passed_on = false);

  /// Whether writing the section `written` replaces or drops the section `name`.
  static bool is_replaced_with(std::string_view name, std::string_view written);

  [[nodiscard]] bool has(std::string_view name) const;
  /// Refuses a missing section, and names the tool that adds it.
  [[nodiscard]] Section section(std::string_view name) const;
  /// The JSON of a section other than `graph`, which must be there.
  [[nodiscard]] const JsonValue& value_of(std::string_view name) const { return find(name)->member.value; }
  [[nodiscard]] std::string_view text_of(std::string_view name) const { return value_of(name).text(); }
  /// The key `class`; ptolemaic if there is none.
  [[nodiscard]] GraphClass graph_class() const;
  /// Refuses if the artifact names another class, or holds results, which are for its own.
  void require_class(GraphClass wanted);

  /// The `graph` section, validated, and parsed only once.
  [[nodiscard]] const LabelledGraph& graph() const { return *shared_graph(); }
  [[nodiscard]] const SharedGraph& shared_graph() const;

  /// The same with exact weights, and likewise made only once.
  [[nodiscard]] const WorkingGraph& working() const;

  /// Adds or replaces a section, and drops those that were derived from the old one.
  void set(std::string_view name, std::string json);
  void set_weights(std::vector<double> weights);
  /// Adds to the protected vertices. That drops what was derived from the graph, but for the `solution`,
  /// which may still do, and the `certificate`, which proves no less for higher weights.
  void protect(Flags vertices);
  void drop(std::string_view name);

  /// Passes the artifact's one line to `write`, in parts.
  void write(const std::function<void(std::string_view)>& write) const;
  /// The same up to the end of the last section so far. `write` then gives only what follows.
  void write_ahead(const std::function<void(std::string_view)>& write);
  [[nodiscard]] std::string to_line() const;

 private:
  struct Entry {
    JsonValue::Member member;                 ///< For a graph that was never text, the value is empty.
    std::shared_ptr<const std::string> text;  ///< Keeps it alive.
  };

  [[nodiscard]] const Entry* find(std::string_view name) const;
  void replace_graph(std::vector<double> weights, Vertices protected_vertices);
  void name_class(GraphClass graph_class);
  void write_sections(const std::function<void(std::string_view)>& write) const;

  std::vector<Entry> entries_;
  std::optional<std::size_t> written_ahead_;  ///< How many entries, once the line has been begun.
  mutable SharedGraph graph_;
  mutable std::shared_ptr<const WorkingGraph> working_;
};

}  // namespace ptolemaic
