#include "solve/presolve/kernel.hpp"

#include "core/graph/connectivity.hpp"
#include "solve/classes/class_rules.hpp"

namespace ptolemaic {

Graph obstructed_blocks(Graph graph) {
  const ClassRules& rules = rules_for(graph);
  return rules.obstructed_blocks(std::move(graph));
}

std::vector<Subgraph> split_into_pieces(const Graph& graph) {
  const Jagged<Vertex> parts = components(graph);
  SubgraphCutter cutter(graph);
  std::vector<Subgraph> pieces;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (graph.degree(parts[i].front()) > 0) pieces.push_back(cutter.induced(parts[i]));
  }
  std::ranges::stable_sort(pieces, {}, [](const Subgraph& piece) { return piece.graph.size(); });
  return pieces;
}

Kernel::Kernel(const Graph& graph) : weightless_(graph.size()) {
  for (Vertex v = 0; v < graph.size(); ++v) weightless_[v] = graph.weight(v) == 0 ? 1 : 0;
  Vertices order = breadth_first_order(graph);
  std::erase_if(order, [&](Vertex v) { return weightless_[v]; });
  Subgraph current = induced(graph, order);
  // Each rule may give the others more to do. Stopping once a round gains little keeps the total linear.
  for (bool shrinking = true; shrinking;) {
    const std::size_t before = current.graph.size();
    current.graph = obstructed_blocks(std::move(current.graph));
    drop_isolated(current);
    rules_for(graph).fold(current, folds_);
    const std::size_t gain = before - current.graph.size();
    // Below this many vertices a round takes milliseconds, and is worth repeating for a gain of 0.5%.
    constexpr std::size_t cheap_round = 100'000;
    shrinking = gain > 0 && gain * (before < cheap_round ? 200 : 2) >= before;
  }
  pieces_ = split_into_pieces(current.graph);
  for (Subgraph& piece : pieces_) piece.original = picked(current.original, piece.original);
}

std::vector<Flags> Kernel::project(Flags deleted) const {
  for (const auto& [gone, heir, twins] : folds_) {
    deleted[heir] = twins ? deleted[heir] & deleted[gone] : deleted[heir] | deleted[gone];
  }
  std::vector<Flags> answers;
  answers.reserve(pieces_.size());
  for (const Subgraph& piece : pieces_) answers.push_back(picked(deleted, piece.original));
  return answers;
}

Jagged<Fold> Kernel::folds_by_piece() const {
  std::vector<std::uint32_t> piece_of(weightless_.size(), none);
  for (std::uint32_t piece = 0; piece < pieces_.size(); ++piece) {
    for (const Vertex v : pieces_[piece].original) piece_of[v] = piece;
  }
  for (auto fold = folds_.rbegin(); fold != folds_.rend(); ++fold)
    piece_of[fold->gone] = piece_of[fold->heir];
  return Jagged<Fold>::grouped(pieces_.size(), [&](auto put) {
    for (const Fold& fold : folds_) {
      if (piece_of[fold.gone] != none) put(piece_of[fold.gone], fold);
    }
  });
}

Flags Kernel::lift(const std::vector<Flags>& answers) const {
  Flags deleted = weightless_;
  for (std::size_t i = 0; i < pieces_.size(); ++i) pieces_[i].write_back(answers[i], deleted);
  for (auto fold = folds_.rbegin(); fold != folds_.rend(); ++fold) {
    if (fold->twins) deleted[fold->gone] = deleted[fold->heir];
  }
  return deleted;
}

}  // namespace ptolemaic
