#pragma once

#include <gmock/gmock.h>

#include "files/artifact/instance_reader.hpp"
#include "support/oracles.hpp"

namespace ptolemaic::oracle {

/// What reading a text gave.
struct Reading {
  /// "a-b b-c d": the edges, then the isolated vertices, with "=weight" where it is not 1; or "error: ...".
  std::string graph;
  std::string notes;
};

inline std::string spell_graph(const LabelledGraph& input) {
  const auto name = [&](Vertex v) {
    return std::string(input.labels[v]) +
           (input.graph.weight(v) == 1 ? "" : "=" + fmt::format("{}", input.graph.weight(v)));
  };
  std::vector<std::string> parts;
  input.graph.for_each_edge([&](Vertex u, Vertex v) { parts.push_back(name(u) + "-" + name(v)); });
  for (Vertex v = 0; v < input.graph.size(); ++v) {
    if (input.graph.degree(v) == 0) parts.push_back(name(v));
  }
  return joined(parts, " ");
}

/// The graphs of a stream are joined by " | ".
inline Reading read_text(std::string text, const ReadOptions& options = {}, const std::string& name = "f") {
  Reading reading;
  std::vector<std::string> graphs;
  try {
    InstanceReader reader(open_text(std::move(text)), name, options,
                          [&](const std::string& note) { reading.notes += note + '\n'; });
    while (const auto artifact = reader.next()) graphs.push_back(spell_graph(artifact->graph()));
  } catch (const Refusal& error) {
    graphs.push_back(std::string("error: ") + error.what());
  }
  reading.graph = joined(graphs, " | ");
  return reading;
}

/// Each text must read as its graph. For an error, the start of the message is enough.
inline void expect_readings(std::initializer_list<std::pair<std::string, std::string>> cases,
                            const ReadOptions& options = {}) {
  for (const auto& [text, expected] : cases) {
    const std::string got = read_text(text, options).graph;
    EXPECT_EQ(expected.find("error: ") == std::string::npos ? got : got.substr(0, expected.size()), expected)
        << text << "\ngave " << got;
  }
}

}  // namespace ptolemaic::oracle
