#pragma once

#include "files/artifact/arriving_artifact.hpp"
#include "files/formats/document.hpp"

namespace ptolemaic {

/// For the class of forests, where people who want to break directed cycles would get a wrong answer.
inline constexpr std::string_view directed_input_warning =
    "the graph is directed, but its directions are ignored. Breaking only the directed cycles is another "
    "problem, which this does not solve";

/// The instances of one input, whatever it is: artifacts, a graph6 stream, or one graph file.
/// A stream is read only as far as is needed.
class InstanceReader {
 public:
  InstanceReader(std::unique_ptr<Source> source, std::string name, ReadOptions options, Notes notes);
  InstanceReader(const std::string& path, ReadOptions options, Notes notes)
      : InstanceReader(open_file(path), display_name(path), std::move(options), std::move(notes)) {}

  /// Waits until more input has arrived. False at its end.
  bool has_more();
  /// The start of what comes next, for a message. For after `has_more`.
  std::string upcoming_line();

  /// Nothing at the end.
  std::optional<Artifact> next(const Passage& passage = {});

  /// Where the last instance came from, for messages: the file, and in a stream the line and its number.
  [[nodiscard]] std::string place() const;
  [[nodiscard]] const std::string& format() const { return format_; }
  [[nodiscard]] std::size_t count() const { return count_; }
  /// Whether the input may hold more than the last instance. It never waits for a pipe to rule that out.
  bool is_one_of_several();
  /// The last instance as it was read, without a header, if it was graph6 or the like; otherwise empty.
  [[nodiscard]] std::string_view graph6_line() const;

  /// Has `warn`, and not the notes, hear what even a quiet tool must say.
  void on_warning(Notes warn) { warn_ = std::move(warn); }

 private:
  enum class Mode : std::uint8_t { unknown, json, graph6, document, done };

  Mode detect();
  bool starts_graph6(std::size_t offset);
  Artifact read_artifact(const Passage& passage);
  Artifact read_json();
  Artifact read_graph6_line();
  Artifact read_document(const std::string& name, std::string_view text, const ReadOptions& options);
  void note_lost_digits(const Artifact& artifact) const;
  void apply_class(Artifact& artifact, GraphClass graph_class) const;
  void apply_protection(Artifact& artifact);
  void apply_weights(Artifact& artifact);

  ReadOptions options_;
  Notes notes_;
  Notes warn_;
  bool has_warned_of_directions_ = false;
  Input input_;
  Mode mode_ = Mode::unknown;
  std::string format_;
  std::optional<std::string> weights_text_;
  std::optional<std::string> protect_text_;
  std::string graph6_line_;
  std::size_t count_ = 0;
  std::size_t line_ = 0;
};

}  // namespace ptolemaic
