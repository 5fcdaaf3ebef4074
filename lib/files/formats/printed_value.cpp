#include "files/formats/printed_value.hpp"

#include <array>

#include "files/io/json_reader.hpp"

namespace ptolemaic {
namespace {

using Tie = PrintedValue::Tie;

constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";

class PrintedParser {
 public:
  explicit PrintedParser(const Document& document)
      : document_(document), text_(document.text), at_(past_prompts(text_).data() - text_.data()) {}

  /// Up to the `closer`, or to the end if that is 0.
  std::vector<PrintedValue> items_until(char closer, std::size_t depth) {
    const std::size_t start = at_;
    std::vector<PrintedValue> items;
    for (Tie tie = Tie::none;;) {
      skip_blanks_and_comments();
      const char next = at_ < text_.size() ? text_[at_] : '\0';
      const bool ends_item =
          next == '\0' || next == ',' || next == ';' || closers.find(next) != std::string_view::npos;
      if (ends_item && tie != Tie::none) refuse_at(at_, "a value is missing here");
      if (next == closer) {
        ++at_;
        return items;
      }
      if (next == '\0') refuse_at(start, "a bracket is never closed; the file seems cut short");
      if (next == ',' || next == ';') {
        ++at_;
      } else if (ends_item) {
        refuse_at(at_, fmt::format("the bracket {} closes nothing that is open", next));
      } else if (const auto sign = tie_here()) {
        if (items.empty() || tie != Tie::none) refuse_at(at_, "a value is missing here");
        tie = sign->first;
        at_ += sign->second;
      } else {
        items.push_back(take_value(depth));
        items.back().tie = std::exchange(tie, Tie::none);
      }
    }
  }

 private:
  [[noreturn]] void refuse_at(std::size_t offset, std::string_view cause) const {
    document_.refuse(line_of(text_, offset), "{}", cause);
  }

  void skip_blanks_and_comments() {
    while (at_ < text_.size() && (is_blank(text_[at_]) || text_[at_] == '#'))
      at_ = text_[at_] == '#' ? std::min(text_.find('\n', at_), text_.size()) : at_ + 1;
  }

  [[nodiscard]] std::optional<std::pair<Tie, std::size_t>> tie_here() const {
    if (const auto sign = edge_sign_at(text_.substr(at_))) return sign;
    if (text_[at_] == ':' || text_[at_] == '=')
      return std::pair(text_[at_] == ':' ? Tie::colon : Tie::equals, 1);
    return std::nullopt;
  }

  PrintedValue take_value(std::size_t depth) {
    const std::size_t start = at_;
    PrintedValue value;
    if (const char quote = text_[at_]; quote == '"' || quote == '\'') {
      for (++at_; at_ < text_.size() && text_[at_] != quote && text_[at_] != '\n';)
        at_ += text_[at_] == '\\' ? 2 : 1;
      if (at_ >= text_.size() || text_[at_++] != quote) refuse_at(start, "a quote is never closed");
      value.kind = PrintedValue::Kind::string;
    } else {
      while (at_ < text_.size() && !is_blank(text_[at_]) &&
             std::string_view("()[]{},;").find(text_[at_]) == std::string_view::npos && !tie_here())
        ++at_;
      value.name = text_.substr(start, at_ - start);
      if (value.name == "..." || value.name == "…" ||
          (value.name.starts_with("<<") && value.name.ends_with(">>")))
        refuse_at(start, "the program left part of the graph out here; have it print the whole list");
      if (const std::size_t bracket = at_ < text_.size() ? openers.find(text_[at_]) : std::string_view::npos;
          bracket != std::string_view::npos) {
        if (depth >= document_.options.limits.nesting)
          document_.check_nesting(depth + 1, line_of(text_, at_));
        value.kind = PrintedValue::Kind::group;
        value.bracket = text_[at_++];
        value.items = items_until(closers[bracket], depth + 1);
      }
    }
    value.text = text_.substr(start, at_ - start);
    return value;
  }

  const Document& document_;
  std::string_view text_;
  std::size_t at_;
};

}  // namespace

std::string_view past_prompts(std::string_view text) {
  for (std::string_view rest = trimmed(text);; rest = trimmed(text)) {
    const bool is_output = rest.starts_with("Out[");
    std::size_t end = rest.starts_with(">>> ") || rest.starts_with("sage: ") ? rest.find(' ') : 0;
    if (is_output || rest.starts_with("In[") || rest.starts_with("In [")) {
      const std::size_t sign = rest.substr(0, rest.find('\n')).find_first_of(":=");
      end = sign == std::string_view::npos ? 0 : sign + (rest.substr(sign, 2) == ":=" ? 2 : 1);
    }
    if (end == 0) return text;
    // What was typed is the value only if it is all there is.
    const std::string_view line = rest.substr(0, rest.find('\n'));
    const bool goes_on = line.ends_with(',') || openers.find(line.back()) != std::string_view::npos;
    text = rest.substr(is_output || goes_on || line.size() == rest.size() ? end : line.size());
  }
}

std::vector<PrintedValue> parse_printed(const Document& document) {
  return PrintedParser(document).items_until('\0', 0);
}

std::optional<std::pair<Tie, std::size_t>> edge_sign_at(std::string_view text) {
  // The longest first. The last two are Mathematica's own characters.
  static constexpr auto signs =
      std::to_array<std::pair<std::string_view, Tie>>({{"\\[UndirectedEdge]", Tie::line},
                                                       {"\\[DirectedEdge]", Tie::arrow},
                                                       {"\\[Rule]", Tie::arrow},
                                                       {"<-->", Tie::line},
                                                       {"<->", Tie::line},
                                                       {"-->", Tie::arrow},
                                                       {"<--", Tie::back_arrow},
                                                       {"->", Tie::arrow},
                                                       {"=>", Tie::arrow},
                                                       {"<-", Tie::back_arrow},
                                                       {"--", Tie::line},
                                                       {"→", Tie::arrow},
                                                       {"←", Tie::back_arrow},
                                                       {"↔", Tie::line},
                                                       {"\uF3D4", Tie::line},
                                                       {"\uF3D5", Tie::arrow}});
  if (text.empty() || std::isalnum(static_cast<unsigned char>(text[0])) != 0) return std::nullopt;
  for (const auto& [sign, tie] : signs) {
    if (text.starts_with(sign)) return std::pair(tie, sign.size());
  }
  return std::nullopt;
}

std::string unquoted(std::string_view string) {
  // JSON's escapes are nearly Python's, and it spells accents with them.
  if (string.starts_with('"') && string.find("\\u") != std::string_view::npos) {
    try {
      const std::string object = fmt::format(R"({{"":{}}})", string);
      return JsonValue::parse_object(object, 2).at(0).value.string();
    } catch (const JsonSyntaxError&) {
      return std::string(string.substr(1, string.size() - 2));
    }
  }
  std::string text;
  for (std::size_t at = 1; at + 1 < string.size(); ++at) {
    if (string[at] == '\\' && (string[at + 1] == '\\' || string[at + 1] == string[0])) ++at;
    text += string[at];
  }
  return text;
}

}  // namespace ptolemaic
