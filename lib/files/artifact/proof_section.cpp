#include "files/artifact/proof_section.hpp"

#include <cmath>

#include "files/artifact/row_json.hpp"
#include "files/artifact/sections.hpp"

namespace ptolemaic {
namespace {

int read_shift(const JsonValue& value) {
  const double shift = value.number();
  if (!(std::abs(shift) <= shift_limit) || shift != std::floor(shift))
    value.must_be(fmt::format("a whole number from -{0} to {0}", shift_limit));
  return static_cast<int>(shift);
}

std::uint32_t read_below(const JsonValue& value, std::size_t limit) {
  const std::uint64_t number = parse_count(value.text()).value_or(none);
  if (number >= limit) value.must_be(fmt::format("a whole number below {}", limit));
  return static_cast<std::uint32_t>(number);
}

ProofNode read_node(const JsonValue& value, const ProofPiece& piece) {
  const Section keys(value.path(), value.members());
  const auto list = [&](std::string_view key, std::size_t limit, std::string_view things) {
    return keys.find(key) != nullptr ? keys[key].indices(limit, things) : Vertices();
  };
  const auto vertices = [&](std::string_view key) {
    return list(key, piece.vertices.size(), "vertices in the piece");
  };
  ProofNode node{vertices("dominated"),
                 list("rows", piece.rows.size(), "rows"),
                 list("multipliers", multiplier_limit, "possible multipliers"),
                 keys.find("shift") != nullptr ? read_shift(keys["shift"]) : 0,
                 vertices("kept"),
                 vertices("deleted")};
  if (node.rows.size() != node.multipliers.size())
    refuse("{}: has {} rows and {} multipliers", value.path(), node.rows.size(), node.multipliers.size());
  if (const JsonValue* branch = keys.find("branch")) node.branch = read_below(*branch, piece.vertices.size());
  return node;
}

ProofPiece read_piece(const JsonValue& value, std::size_t size) {
  constexpr std::size_t longest_step = 1000;
  const Section keys(value.path(), value.members());
  ProofPiece piece{keys["vertices"].indices(size, "vertices")};
  if (const JsonValue* folds = keys.find("folds")) piece.folds = folds->index_pairs(size, "vertices");
  if (const JsonValue* step = keys.find("step")) {
    if (!parse_count(step->string()) || step->text().size() > longest_step)
      step->must_be("a string of digits");
    piece.step = Whole(step->string(), 10);
  }
  keys["rows"].for_each_element([&](const JsonValue& row) {
    piece.rows.push_back(read_row({row.path(), row.members()}, piece.vertices.size()));
  });
  keys["nodes"].for_each_element(
      [&](const JsonValue& node) { piece.nodes.push_back(read_node(node, piece)); });
  if (const JsonValue* given = keys.find("neighbourhoods")) {
    const Section own(given->path(), given->members());
    piece.neighbourhoods = {own["order"].indices(piece.vertices.size(), "vertices in the piece"),
                            read_below(own["price"], multiplier_limit), read_shift(own["shift"]),
                            own["transfers"].indices(multiplier_limit, "possible costs")};
  }
  return piece;
}

std::string node_json(const ProofNode& node) {
  JsonObject json;
  if (!node.dominated.empty()) json.numbers("dominated", node.dominated);
  if (!node.rows.empty())
    json.numbers("rows", node.rows).numbers("multipliers", node.multipliers).number("shift", node.shift);
  if (!node.kept.empty()) json.numbers("kept", node.kept);
  if (!node.deleted.empty()) json.numbers("deleted", node.deleted);
  if (node.branch != none) json.number("branch", node.branch);
  return json.finish();
}

std::string piece_json(const ProofPiece& piece) {
  JsonObject json;
  json.numbers("vertices", piece.vertices);
  if (!piece.folds.empty()) {
    json.pairs("folds", piece.folds.size(), [&](auto put) {
      for (const auto& [gone, heir] : piece.folds) put(gone, heir);
    });
  }
  if (piece.step != 0) json.string("step", piece.step.get_str());
  json.list("rows", [&](auto next) {
    for (const Row& row : piece.rows) next() += row_json(row).finish();
  });
  json.list("nodes", [&](auto next) {
    for (const ProofNode& node : piece.nodes) next() += node_json(node);
  });
  if (const auto& [order, price, shift, transfers] = piece.neighbourhoods; !order.empty()) {
    json.raw("neighbourhoods", JsonObject()
                                   .numbers("order", order)
                                   .number("price", price)
                                   .number("shift", shift)
                                   .numbers("transfers", transfers)
                                   .finish());
  }
  return json.finish();
}

}  // namespace

Proof read_proof(const Artifact& artifact) {
  const Section section = artifact.section("proof");
  Proof proof{{}, read_amount(section["bound"])};
  section["pieces"].for_each_element([&](const JsonValue& piece) {
    proof.pieces.push_back(read_piece(piece, artifact.graph().labels.size()));
  });
  if (const JsonValue* parts = section.find("parts")) proof.parts = read_below(*parts, none);
  return proof;
}

void write_proof(Artifact& artifact, const Proof& proof) {
  JsonObject json;
  json.raw("bound", amount_text(proof.bound)).list("pieces", [&](auto next) {
    for (const ProofPiece& piece : proof.pieces) next() += piece_json(piece);
  });
  if (proof.parts != 1) json.number("parts", proof.parts);
  artifact.set("proof", json.finish());
}

}  // namespace ptolemaic
