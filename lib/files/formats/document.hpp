#pragma once

#include "core/graph/graph_class.hpp"
#include "core/support/error.hpp"
#include "core/support/text.hpp"
#include "files/io/input.hpp"

namespace ptolemaic {

/// What a user can say about a graph file that the file does not.
struct ReadOptions {
  enum class Choice : std::uint8_t { detect, yes, no };

  std::string format;            ///< Empty: the content decides.
  std::string weight_attribute;  ///< The vertex attribute that holds the weights.
  std::string label_attribute;   ///< The vertex attribute that holds the labels.
  std::string weights_path;
  std::string protect_path;
  std::vector<std::string> columns;  ///< Of an edge list's two ends: names, or numbers from 1.
  std::string delimiter;
  Choice header = Choice::detect;
  Choice size_line = Choice::detect;
  std::optional<GraphClass> graph_class;  ///< Nothing: an artifact's own, or else ptolemaic.
  bool multigraph = false;                ///< Loops and repeated edges stay.
  bool digraph = false;                   ///< A file is an instance of the paper's second problem.
  Limits limits;
};

/// A whole text file on its way through a reader.
struct Document {
  std::string name;
  std::string_view text;  ///< UTF-8, with "\n" line endings.
  const ReadOptions& options;
  const Notes& notes;

  /// "name:line: ", or "name: " for line 0.
  [[nodiscard]] std::string place(std::size_t line) const {
    return line == 0 ? fmt::format("{}: ", name) : fmt::format("{}:{}: ", name, line);
  }
  template <typename... Args>
  [[noreturn]] void refuse(std::size_t line, fmt::format_string<Args...> format, Args&&... args) const {
    throw Refusal(place(line) + fmt::format(format, std::forward<Args>(args)...));
  }
  template <typename... Args>
  void note(std::size_t line, fmt::format_string<Args...> format, Args&&... args) const {
    notes(place(line) + fmt::format(format, std::forward<Args>(args)...));
  }

  /// Whether the name ends in `extension`, such as ".sif", before any of compression.
  [[nodiscard]] bool has_extension(std::string_view extension) const;

  void check_nesting(std::size_t depth, std::size_t line) const {
    if (depth <= options.limits.nesting) return;
    refuse(line, "nests deeper than the limit of {}; raise it with --max-nesting", options.limits.nesting);
  }
  void check_line_length(std::size_t bytes, std::size_t line) const {
    if (bytes <= options.limits.line_bytes) return;
    refuse(line, "the line is longer than the limit of {} bytes; raise it with --max-line-bytes",
           options.limits.line_bytes);
  }
  /// A whole number that is `what`, or a refusal.
  [[nodiscard]] std::uint64_t count(std::string_view word, std::string_view what, std::size_t line) const {
    if (const auto value = parse_count(word)) return *value;
    if (word.empty()) refuse(line, "the line ends before {}", what);
    refuse(line, "expected {}, a whole number, but found {}", what, excerpt(word));
  }
  /// A weight, or a refusal.
  [[nodiscard]] double weight(std::string_view word, std::size_t line) const;
  /// Refuses a file that holds fewer `things` than it declares.
  void require_all(std::uint64_t found, std::uint64_t declared, std::string_view things) const {
    if (found < declared)
      refuse(0, "declares {} {} but holds {}; the file seems cut short", declared, things, found);
  }
};

/// Why `weight` is no weight, or nothing if it is one.
std::string_view weight_fault(double weight);

/// Whether `number` is a whole number that no double holds.
bool loses_digits(std::string_view number);

/// The lines of a document, in turn.
class Lines {
 public:
  explicit Lines(const Document& document) : document_(&document), rest_(document.text) {}

  /// Moves to the next line. False at the end.
  bool next();
  /// Moves to the next line that is not blank and starts with none of the characters in `comment_marks`.
  bool next_content(std::string_view comment_marks);

  [[nodiscard]] std::string_view text() const { return line_; }
  [[nodiscard]] std::size_t number() const { return number_; }

 private:
  const Document* document_;
  std::string_view rest_;
  std::string_view line_;
  std::size_t number_ = 0;
};

/// Takes the first word off `text`: empty if there is none.
inline std::string_view take_word(std::string_view& text) {
  std::size_t start = 0;
  while (start < text.size() && is_blank(text[start])) ++start;
  std::size_t end = start;
  while (end < text.size() && !is_blank(text[end])) ++end;
  const std::string_view word = text.substr(start, end - start);
  text.remove_prefix(end);
  return word;
}

/// At most `most` words of `text`.
std::vector<std::string_view> words_of(std::string_view text, std::size_t most);

}  // namespace ptolemaic
