#include "files/formats/graph_builder.hpp"

#include <fmt/format.h>

#include "core/support/random.hpp"
#include "files/formats/look_alikes.hpp"

namespace ptolemaic {
namespace {

/// Whether each edge is listed as often from one end as from the other, by a digest.
bool is_symmetric(std::span<const Edge> edges) {
  std::uint64_t balance = 0;
  for (const auto& [u, v] : edges)
    balance += scramble(std::uint64_t{u} << 32U | v) - scramble(std::uint64_t{v} << 32U | u);
  return balance == 0;
}

}  // namespace

void GraphBuilder::check_size(std::uint64_t vertices, std::uint64_t edges, std::size_t line) const {
  const Limits& limits = document_.options.limits;
  if (vertices > limits.vertices) {
    document_.refuse(line, "{} vertices are more than the limit of {}; raise it with --max-vertices",
                     vertices, limits.vertices);
  }
  if (edges > limits.edges) {
    document_.refuse(line, "{} edges are more than the limit of {}; raise it with --max-edges", edges,
                     limits.edges);
  }
}

Vertex GraphBuilder::vertex(std::string_view label, std::size_t line) {
  const Vertex v = index_.find_or_add(label, labels_);
  if (v >= document_.options.limits.vertices) check_size(size(), 0, line);
  return v;
}

Vertex GraphBuilder::declare(std::string_view id, const std::function<std::size_t()>& line) {
  if (find(id) != none) document_.refuse(line(), "a second node has the id {}", excerpt(id));
  return vertex(id, 0);
}

Vertex GraphBuilder::declared(std::string_view id, const std::function<std::size_t()>& line) const {
  const Vertex v = find(id);
  if (v == none) document_.refuse(line(), "an edge ends at {}, which is the id of no node", excerpt(id));
  return v;
}

void GraphBuilder::add_numbered(std::uint64_t count, std::uint64_t first) {
  for (std::uint64_t number = first; number < first + count; ++number) {
    const fmt::format_int label(number);
    labels_.push_back({label.data(), label.size()});
  }
}

void GraphBuilder::set_weight(Vertex v, double weight, std::size_t line) {
  if (v >= weights_.size()) weights_.resize(v + 1, -1);
  if (weights_[v] >= 0 && weights_[v] != weight) {
    document_.refuse(line, "vertex {} has two weights, {} and {}", excerpt(labels_[v]), weights_[v], weight);
  }
  weights_[v] = weight;
}

void GraphBuilder::add_edge(Vertex u, Vertex v, std::size_t line) {
  edges_.emplace_back(u, v);
  if (edges_.size() > document_.options.limits.edges) check_size(0, edges_.size(), line);
}

void GraphBuilder::set_edges(std::vector<Edge> edges) {
  check_size(0, edges.size(), 0);
  edges_ = std::move(edges);
}

void GraphBuilder::finish_vertices() {
  if (const std::optional<Edge> alike = find_look_alikes(labels_)) {
    document_.note(0,
                   "{} and {} differ only in how an accent is encoded, and stay two vertices; to make them "
                   "one, save the file in Unicode's form NFC",
                   excerpt(labels_[alike->first]), excerpt(labels_[alike->second]));
  }
  weights_.resize(size(), -1);
  const auto unweighted = static_cast<std::size_t>(std::ranges::count(weights_, -1));
  if (unweighted > 0 && unweighted < size()) {
    const auto first = static_cast<Vertex>(std::ranges::find(weights_, -1) - weights_.begin());
    document_.note(0, "no weight is given for {}, such as {}; 1 is assumed",
                   counted(unweighted, "vertex", "vertices"), excerpt(labels_[first]));
  }
  std::ranges::replace(weights_, -1, 1);
}

ArcList GraphBuilder::finish_digraph(std::string_view format, bool lists_arcs) {
  const auto is_loop = [](Edge edge) { return edge.first == edge.second; };
  const bool is_mutual = is_symmetric(edges_) && !std::ranges::all_of(edges_, is_loop);
  if (!edges_.empty() && (undirected_ || is_mutual || !(directed_ || lists_arcs))) {
    document_.refuse(0,
                     "as {}, {}, so it is no digraph; the digraph of an undirected graph comes from "
                     "forbid-lp | icd-build",
                     format,
                     is_mutual ? "it has each edge in both directions" : "it has edges without a direction");
  }
  if (strict_) {
    std::ranges::sort(edges_);
    edges_.erase(std::unique(edges_.begin(), edges_.end()), edges_.end());
  }
  finish_vertices();
  return {.labels = std::move(labels_), .weights = std::move(weights_), .arcs = std::move(edges_)};
}

LabelledGraph GraphBuilder::finish() {
  directed_ = directed_ && !edges_.empty() && !(mirrored_ && is_symmetric(edges_));
  finish_vertices();
  LabelledGraph input{.labels = std::move(labels_),
                      .graph = document_.options.multigraph ? multigraph() : simple_graph()};
  if (!protected_.empty()) input.set_weights(input.graph.weights(), std::move(protected_));
  return input;
}

Graph GraphBuilder::simple_graph() {
  Graph graph(std::move(weights_), edges_);
  graph.set_class(document_.options.graph_class.value_or(default_class));
  const auto loops = static_cast<std::size_t>(
      std::ranges::count_if(edges_, [](Edge edge) { return edge.first == edge.second; }));
  const std::size_t repeats = edges_.size() - loops - graph.edge_count();
  std::vector<std::string> dropped;
  if (directed_) dropped.emplace_back("the directions");
  if (loops > 0) dropped.push_back(counted(loops, "loop"));
  if (repeats > 0) dropped.push_back(counted(repeats, "repeated edge"));
  const bool may_matter = loops + repeats > 0 && graph.traits().has_multigraphs;
  if (!dropped.empty())
    document_.note(0, "dropped {}{}", joined(dropped, ", "),
                   may_matter ? "; with --multigraph, a loop or a repeated edge is a cycle" : "");
  return graph;
}

Graph GraphBuilder::multigraph() {
  std::vector<Edge> rising;
  std::vector<Edge> falling;
  std::vector<Edge> loops;
  for (const auto& [u, v] : edges_)
    (u < v ? rising : u > v ? falling : loops).emplace_back(std::min(u, v), std::max(u, v));
  std::ranges::sort(rising);
  std::ranges::sort(falling);
  if (directed_) document_.note(0, "dropped the directions");
  if (!mirrored_ && !strict_ && rising.size() > 1 && rising == falling)
    document_.note(0, "every edge is listed in both directions, so with --multigraph each is a cycle");

  edges_.clear();
  if (mirrored_ || (strict_ && !directed_)) {
    std::ranges::set_union(rising, falling, std::back_inserter(edges_));
    rising = std::exchange(edges_, {});
    falling.clear();
  }
  for (std::vector<Edge>* part : {&rising, &falling, &loops})
    edges_.insert(edges_.end(), part->begin(),
                  strict_ ? std::unique(part->begin(), part->end()) : part->end());
  return {std::move(weights_), edges_, document_.options.graph_class.value_or(default_class)};
}

bool VertexAttributes::is_weight(std::string_view name) const {
  const ReadOptions& options = document_.options;
  if (!options.weight_attribute.empty()) return name == options.weight_attribute;
  return options.weights_path.empty() && equal_ignoring_case(name, "weight");
}

bool VertexAttributes::is_label(std::string_view name) const {
  const std::string& chosen = document_.options.label_attribute;
  return !name.empty() && name == (chosen.empty() ? preferred_label_ : chosen);
}

void VertexAttributes::set(Vertex v, std::string_view name, std::string_view value,
                           const std::function<std::size_t()>& line) {
  if (is_label(name)) {
    if (v >= names_.size()) names_.resize(v + 1);
    names_[v] = value;
  }
  if (!is_weight(name) || trimmed(value).empty()) return;
  const auto number = parse_number(trimmed(value));
  builder_.set_weight(v, document_.weight(value, number && weight_fault(*number).empty() ? 0 : line()), 0);
  weighted_ = true;
}

void VertexAttributes::finish() {
  const ReadOptions& options = document_.options;
  if (builder_.size() == 0) return;
  if (!options.weight_attribute.empty() && !weighted_) {
    document_.refuse(
        0, "no vertex has the attribute {} that --weight-attribute names; those of edges do not count",
        excerpt(options.weight_attribute));
  }
  const bool chosen = !options.label_attribute.empty();
  if (options.label_attribute == "id" || (names_.empty() && !chosen)) return;
  names_.resize(builder_.size());
  Labels labels;
  for (const auto& name : names_) labels.push_back(name.value_or(""));
  const auto has_name = [](const std::optional<std::string>& name) { return name.has_value(); };
  std::string fault;
  if (const auto unnamed = std::ranges::find(names_, false, has_name); unnamed != names_.end()) {
    fault = fmt::format("vertex {} has no {}",
                        excerpt(builder_.labels()[static_cast<Vertex>(unnamed - names_.begin())]),
                        excerpt(chosen ? options.label_attribute : preferred_label_));
  } else if (const Vertex repeated = first_repeated(labels); repeated != none) {
    fault = fmt::format("two vertices are named {}", excerpt(labels[repeated]));
  }
  if (fault.empty()) return builder_.relabel(std::move(labels));
  if (chosen) document_.refuse(0, "{}, so --label-attribute cannot tell the vertices apart", fault);
  document_.note(0, "{}, so the ids serve as labels", fault);
}

}  // namespace ptolemaic
