#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "core/graph/graph.hpp"

namespace ptolemaic {

/// Users' names for vertices, in one block of memory.
class Labels {
 public:
  [[nodiscard]] std::uint32_t size() const { return text_.size(); }
  std::string_view operator[](Vertex v) const { return {text_[v].data(), text_[v].size()}; }
  void push_back(std::string_view label) { text_.add_row(label); }

  friend bool operator==(const Labels&, const Labels&) = default;

 private:
  Jagged<char> text_;
};

/// Finds vertices by label. The labels may grow, through `find_or_add` alone.
class LabelIndex {
 public:
  explicit LabelIndex(const Labels& labels);

  /// `none` if there is no such label.
  [[nodiscard]] Vertex find(std::string_view label) const {
    return slots_[slot_of(label, key_of(label))].vertex;
  }
  Vertex find_or_add(std::string_view label, Labels& labels);
  /// A vertex whose label an earlier one has, or `none`.
  [[nodiscard]] Vertex repeated() const { return repeated_; }

 private:
  struct Slot {
    std::uint64_t key = 0;
    Vertex vertex = none;
  };

  static std::uint64_t key_of(std::string_view label);
  [[nodiscard]] std::size_t slot_of(std::string_view label, std::uint64_t key) const;
  void grow();

  const Labels& labels_;
  std::vector<Slot> slots_;
  Vertex repeated_ = none;
};

/// A vertex whose label an earlier one has, or `none`.
Vertex first_repeated(const Labels& labels);

/// The vertices that no answer may delete.
struct Protection {
  Vertices vertices;            ///< Rising.
  std::vector<double> weights;  ///< As the user gave them.
};

struct LabelledGraph {
  Labels labels;
  /// Here a protected vertex weighs over 128 times what all vertices do. Not even a 68-approximation then
  /// deletes it, and a bound on all answers is one on those that spare it. So no solver and no checker knows
  /// of protection.
  Graph graph;
  Protection protection = {};

  /// The weights as the user gave them.
  [[nodiscard]] std::vector<double> stated_weights() const;
  /// Sets those, and the `protected_vertices`.
  void set_weights(std::vector<double> weights, Vertices protected_vertices);
  [[nodiscard]] Flags unprotected() const;
  /// The first protected vertex among these, or `none`.
  [[nodiscard]] Vertex first_protected(const Flags& deleted) const;
};

using SharedGraph = std::shared_ptr<const LabelledGraph>;

/// The labels of `vertices` as one line of words.
std::string spell_out(const Labels& labels, std::span<const Vertex> vertices);
/// "34 vertices, 78 edges", whether it has weights or protected vertices, and any class but the usual one.
std::string describe_size(const LabelledGraph& input);

}  // namespace ptolemaic
