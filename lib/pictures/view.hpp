#pragma once

#include "pictures/show.hpp"

namespace ptolemaic {

/// A graph or a digraph, ready to be drawn or exported.
struct View {
  /// What a picture must tell apart. `deleted_later` and `put_back` are for a node on which the final answer
  /// overrules fvsp-round. The last two are for the vertices of a reason.
  enum class Status : std::uint8_t {
    kept,
    deleted,
    witness,
    step_i,
    step_iii,
    clean_up,
    deleted_later,
    put_back,
    returning,
    instead
  };

  /// A vertex of a node's clique.
  struct Member {
    std::string label;
    Vertex vertex;
    bool is_own;              ///< The node is its canonical clique.
    bool is_deleted = false;  ///< By the final answer.
  };

  struct Item {
    std::string id;  ///< A label, or the number of a clique's node.
    std::uint32_t index = 0;
    std::vector<Member> clique;  ///< Of a node, its own members first.
    double weight = 0;
    std::optional<double> value;  ///< In the LP.
    Status status = Status::kept;
    bool cut_off = false;  ///< Some of its neighbours are not in the view.
    bool is_centre = false;
    bool is_protected = false;
    bool is_in_obstruction = false;  ///< Of a reason.
  };

  bool directed = false;
  bool has_cliques = false;  ///< Its items are known by those, and their ids are numbers.
  std::vector<Item> items;
  std::vector<Edge> links;
  std::string title;  ///< Says which stage it shows.
  std::string why_empty;
};

/// The artifact and the flags are sound, but the view would be too large, or lacks the vertex that it is to
/// be around.
class Undrawable : public Refusal {
 public:
  using Refusal::Refusal;
};

/// How a status is shown: a word or two, the same for a legend, and a colour.
struct Look {
  std::string_view name;
  std::string_view meaning;
  std::string_view colour;
};
const Look& look_of(View::Status status);

/// Refuses a label that the graph lacks, in the name of --around.
Vertex vertex_named(const Labels& labels, const std::string& label);

/// The part of the artifact that the settings choose; `subject` is their `of`, with the default filled in.
/// Refuses more than `most_items`, with advice on how to cut it down.
View make_view(const Artifact& artifact, const std::string& subject, const ShowSettings& settings,
               std::size_t most_items);

}  // namespace ptolemaic
