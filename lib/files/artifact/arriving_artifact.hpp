// Reads an artifact section by section as it arrives, which lets the stages of a pipe overlap: each passes
// the graph on at once, and parses it while the stages before it are still at work.
#pragma once

#include "files/artifact/artifact.hpp"
#include "files/io/input.hpp"

namespace ptolemaic {

/// What a reader does with a large artifact before the whole has arrived. By default, nothing.
struct Passage {
  /// Takes the leading sections as they come, ready to be written. The artifact then does not write them.
  std::function<void(std::string)> pass_on;
  /// The sections that the stage may write. They and those derived from them are never passed on.
  std::vector<std::string_view> written;
  /// The sections that the stage never reads beside a graph. They are checked, but not held once they have
  /// been passed on, or if the stage writes no artifact.
  std::vector<std::string_view> unread;
  bool writes_artifact = true;
  /// Parses the graph as soon as its section is complete, while the stages before are still at work.
  bool parses_graph = false;
};

/// The stage that wrote the input failed part of the way through an instance, and has said why.
class Withdrawn : public Refusal {
 public:
  using Refusal::Refusal;
};

/// Whether the input goes on as the tools begin an artifact, with the key "artifact".
bool artifact_is_next(Input& input);

/// Consumes that artifact. `scanner` must be new; after a JsonSyntaxError it knows the line.
Artifact read_arriving_artifact(Input& input, JsonScanner& scanner, const Passage& passage);

}  // namespace ptolemaic
