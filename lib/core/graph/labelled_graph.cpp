#include "core/graph/labelled_graph.hpp"

#include <bit>
#include <cmath>
#include <numeric>

#include "core/support/random.hpp"
#include "core/support/text.hpp"

namespace ptolemaic {
namespace {

constexpr std::uint64_t hashed = std::uint64_t{1} << 63U;

}  // namespace

LabelIndex::LabelIndex(const Labels& labels)
    : labels_(labels), slots_(std::bit_ceil(2 * std::size_t{labels.size()} + 16)) {
  for (Vertex v = 0; v < labels.size(); ++v) {
    const std::uint64_t key = key_of(labels[v]);
    Slot& slot = slots_[slot_of(labels[v], key)];
    if (slot.vertex == none) {
      slot = {key, v};
    } else if (repeated_ == none) {
      repeated_ = v;
    }
  }
}

/// A short label is its own key, so finding it touches the table alone.
std::uint64_t LabelIndex::key_of(std::string_view label) {
  if (label.size() >= sizeof(std::uint64_t)) return std::hash<std::string_view>()(label) | hashed;
  std::uint64_t key = 1;
  for (const char c : label) key = key << 8U | static_cast<unsigned char>(c);
  return key;
}

std::size_t LabelIndex::slot_of(std::string_view label, std::uint64_t key) const {
  const std::size_t mask = slots_.size() - 1;
  // Labels that differ in their last character alone, as numbers in a row do, share cache lines.
  for (std::size_t at = (scramble(key >> 3U) + (key & 7U)) & mask;; at = (at + 1) & mask) {
    const Slot& slot = slots_[at];
    if (slot.vertex == none || (slot.key == key && (key < hashed || labels_[slot.vertex] == label)))
      return at;
  }
}

Vertex LabelIndex::find_or_add(std::string_view label, Labels& labels) {
  const std::uint64_t key = key_of(label);
  Slot& slot = slots_[slot_of(label, key)];
  if (slot.vertex != none) return slot.vertex;
  slot = {key, labels.size()};
  labels.push_back(label);
  if (2 * std::size_t{labels.size()} > slots_.size()) grow();
  return labels.size() - 1;
}

void LabelIndex::grow() {
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
    if (slot.vertex != none) slots_[slot_of(slot.key < hashed ? "" : labels_[slot.vertex], slot.key)] = slot;
  }
}

Vertex first_repeated(const Labels& labels) {
  // Labels that count upwards need no table.
  const auto rank = [&](Vertex v) { return std::pair(labels[v].size(), labels[v]); };
  for (Vertex v = 1; v < labels.size(); ++v) {
    if (rank(v - 1) >= rank(v)) return LabelIndex(labels).repeated();
  }
  return none;
}

std::string spell_out(const Labels& labels, std::span<const Vertex> vertices) {
  std::string line;
  for (const Vertex v : vertices) (line += line.empty() ? "" : " ") += label_as_word(labels[v]);
  return line;
}

std::vector<double> LabelledGraph::stated_weights() const {
  std::vector<double> weights = graph.weights();
  for (std::size_t i = 0; i < protection.vertices.size(); ++i)
    weights[protection.vertices[i]] = protection.weights[i];
  return weights;
}

void LabelledGraph::set_weights(std::vector<double> weights, Vertices protected_vertices) {
  protection.weights = picked(weights, protected_vertices);
  protection.vertices = std::move(protected_vertices);
  if (!protection.vertices.empty()) {
    // A power of two times one of the weights is a multiple of their unit, and as short in binary.
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    const double heaviest = std::ranges::max(weights);
    const double price = total == 0 ? 1 : std::ldexp(heaviest, 8 + std::ilogb(total / heaviest));
    for (const Vertex v : protection.vertices) weights[v] = price;
  }
  graph.set_weights(std::move(weights));
}

Flags LabelledGraph::unprotected() const {
  Flags flags(graph.size(), 1);
  for (const Vertex v : protection.vertices) flags[v] = 0;
  return flags;
}

Vertex LabelledGraph::first_protected(const Flags& deleted) const {
  const auto found = std::ranges::find_if(protection.vertices, [&](Vertex v) { return deleted[v] != 0; });
  return found == protection.vertices.end() ? none : *found;
}

std::string describe_size(const LabelledGraph& input) {
  const Graph& graph = input.graph;
  std::string text = counted(graph.size(), "vertex", "vertices") + ", " + counted(graph.edge_count(), "edge");
  if (std::ranges::any_of(input.stated_weights(), [](double weight) { return weight != 1; }))
    text += ", with weights";
  if (!input.protection.vertices.empty())
    text += ", " + std::to_string(input.protection.vertices.size()) + " protected";
  if (graph.graph_class() != default_class) text += ", class " + std::string(class_name(graph.graph_class()));
  return text;
}

}  // namespace ptolemaic
