#pragma once

#include "files/show/show.hpp"

namespace ptolemaic {

/// A graph or a digraph, ready to be drawn or exported.
struct View {
  /// What a picture must tell apart. `status_name` gives the word for each.
  enum class Status : std::uint8_t { kept, deleted, witness, step_i, step_iii, clean_up };

  struct Item {
    std::string id;                      ///< A vertex's label, or a node's number.
    std::vector<std::string> members;    ///< Of a node.
    std::vector<std::string> inherited;  ///< The rest of a node's clique.
    double weight = 0;
    std::optional<double> value;  ///< In the LP.
    Status status = Status::kept;
    bool cut_off = false;  ///< Some of its neighbours are not in the view.
  };

  bool directed = false;
  std::vector<Item> items;
  std::vector<Edge> links;
};

std::string_view status_name(View::Status status);

/// The part of the artifact that the settings choose; `subject` is their `of`, with the default filled in.
/// Refuses more than `most_items`, with advice on how to cut it down.
View make_view(const Artifact& artifact, const std::string& subject, const ShowSettings& settings,
               std::size_t most_items);

}  // namespace ptolemaic
