#include "files/artifact/arriving_artifact.hpp"

#include <set>

#include "core/support/text.hpp"
#include "files/io/relay.hpp"

namespace ptolemaic {
namespace {

/// A smaller artifact is held until it is whole. Overlapping would save it under a millisecond.
constexpr std::size_t large_artifact = std::size_t{1} << 18U;

class Arrival {
 public:
  Arrival(Input& input, JsonScanner& scanner, const Passage& passage)
      : input_(input), scanner_(scanner), passage_(passage), may_pass_(passage.pass_on != nullptr) {}

  Artifact read() {
    for (bool last = false;;) {
      const std::string_view pending = input_.pending();
      std::string_view rest = pending;
      const JsonScanner::Event event = advance(rest, last);
      const std::string_view taken = pending.substr(0, pending.size() - rest.size());
      input_.check_size(scanner_.offset());
      if (in_section_) take_text(taken);
      input_.consume(taken.size());
      if (event == JsonScanner::Event::needs_text) {
        last = !input_.fetch();
      } else if (event == JsonScanner::Event::value_begins) {
        begin_value();
      } else if (scanner_.depth() == 0) {
        return std::move(artifact_);
      } else if (scanner_.depth() == 1) {
        end_section();
      } else {
        keys_.back().end = scanner_.offset() - section_start_;
      }
    }
  }

 private:
  /// A key of the present section, and where its value lies in the section's text.
  struct Key {
    std::string name;
    std::size_t start;
    std::size_t end;
  };

  JsonScanner::Event advance(std::string_view& text, bool last) try {
    return scanner_.advance(text, last);
  } catch (const JsonSyntaxError&) {
    if (text.ends_with(withdrawal_mark))
      throw Withdrawn("the stage that wrote this artifact failed before its end");
    throw;
  }

  void begin_value() {
    if (scanner_.depth() == 0) return;
    std::string name = JsonValue(scanner_.key(), "a key").string();
    if (scanner_.depth() == 2)
      return keys_.push_back({std::move(name), scanner_.offset() - section_start_, 0});
    if (!names_.insert(name).second) refuse("{}: the key appears twice", label_as_word(name));
    name_ = std::move(name);
    in_section_ = true;
    section_start_ = scanner_.offset();
    if (name_ == "artifact") return;
    const auto replaces = [&](std::string_view written) {
      return Artifact::is_replaced_with(name_, written);
    };
    // A known section that is null counts as absent, and is not written.
    may_pass_ = may_pass_ && name_ != clock_key && std::ranges::none_of(passage_.written, replaces) &&
                input_.pending()[0] != 'n';
  }

  [[nodiscard]] bool is_large() const { return scanner_.offset() >= large_artifact; }
  [[nodiscard]] bool is_needed() const {
    const bool may_be_bare_digraph = name_ != "graph" && !artifact_.has("graph");
    return may_be_bare_digraph || std::ranges::count(passage_.unread, name_) == 0 ||
           (passage_.writes_artifact && !passing_);
  }

  void take_text(std::string_view text) {
    if (may_pass_ && !passing_ && is_large() && name_ != "artifact") {
      std::string before;
      artifact_.write_ahead([&](std::string_view part) { before += part; });
      passage_.pass_on(std::move(before));
      pass_on(fmt::format(",{}:{}", json_quoted(name_), text_));
      passing_ = true;
    }
    if (passing_) pass_on(std::string(text));
    if (is_needed()) append_generously(text_, text);
  }

  void pass_on(std::string text) const {
    // A line break can only stand between tokens.
    if (text.find('\n') != std::string::npos || text.find('\r') != std::string::npos)
      std::erase_if(text, [](char c) { return c == '\n' || c == '\r'; });
    if (!text.empty()) passage_.pass_on(std::move(text));
  }

  void end_section() {
    const std::string path = label_as_word(name_);
    const auto text = std::make_shared<const std::string>(is_needed() ? std::move(text_) : "{}");
    JsonValue::Member section{name_, {*text, path}, {}};
    for (const Key& key : keys_) {
      const std::string_view value =
          is_needed() ? std::string_view(*text).substr(key.start, key.end - key.start) : "null";
      section.members.push_back({key.name, {value, path + "." + label_as_word(key.name)}, {}});
    }
    refuse_repeated_keys(section.members);
    artifact_.add(std::move(section), text, passing_);
    if (name_ == "graph" && is_large() && passage_.parses_graph) parse_graph();
    text_.clear();
    keys_.clear();
    in_section_ = passing_ = false;
  }

  void parse_graph() const try { static_cast<void>(artifact_.graph()); } catch (const Refusal&) {
    return;  // The stage meets the same fault when it asks for the graph.
  }

  Input& input_;
  JsonScanner& scanner_;
  const Passage& passage_;
  Artifact artifact_;
  std::set<std::string> names_;
  bool may_pass_;  ///< No section so far is one that the stage may change.

  // The present section.
  bool in_section_ = false;
  bool passing_ = false;
  std::string name_;
  std::size_t section_start_ = 0;
  std::string text_;
  std::vector<Key> keys_;
};

}  // namespace

bool artifact_is_next(Input& input) {
  constexpr std::string_view opening = R"({"artifact")";
  while (input.pending().size() < opening.size() && opening.starts_with(input.pending()) && input.fetch()) {
  }
  return input.pending().starts_with(opening);
}

Artifact read_arriving_artifact(Input& input, JsonScanner& scanner, const Passage& passage) {
  return Arrival(input, scanner, passage).read();
}

}  // namespace ptolemaic
