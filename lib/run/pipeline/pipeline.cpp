#include "run/pipeline/pipeline.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <set>
#include <sstream>

#include "core/support/error.hpp"
#include "core/support/text.hpp"

namespace ptolemaic {
namespace {

/// yaml-cpp lets the end of the text close a quote. This comment is put there, and only such a quote can
/// swallow it.
constexpr std::string_view end_mark = "# the end of the text of the pipeline";

/// Notes where a document's first value stands, and where a quote that is never closed opens.
class Landmarks final : public YAML::EventHandler {
 public:
  std::optional<YAML::Mark> mark;
  std::optional<YAML::Mark> open_quote;

  void OnDocumentStart(const YAML::Mark& /*at*/) override { mark.reset(); }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& /*at*/, YAML::anchor_t /*anchor*/) override {}
  void OnAlias(const YAML::Mark& at, YAML::anchor_t /*anchor*/) override { note(at); }
  void OnScalar(const YAML::Mark& at, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                const std::string& value) override {
    note(at);
    if (value.find(end_mark) != std::string::npos) open_quote = at;
  }
  void OnSequenceStart(const YAML::Mark& at, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                       YAML::EmitterStyle::value /*style*/) override {
    note(at);
  }
  void OnSequenceEnd() override {}
  void OnMapStart(const YAML::Mark& at, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                  YAML::EmitterStyle::value /*style*/) override {
    note(at);
  }
  void OnMapEnd() override {}

 private:
  void note(const YAML::Mark& at) { mark = mark.value_or(at); }
};

class PipelineParser {
 public:
  explicit PipelineParser(std::string name) : name_(std::move(name)) {}

  Pipeline parse(const std::string& text) {
    Pipeline pipeline{.name = name_};
    require_one_whole_document(text);
    const YAML::Node root = YAML::Load(text);
    for_each_key(
        root, "a pipeline", [&](const std::string& key, const YAML::Node& at, const YAML::Node& value) {
          if (key == "description") {
            pipeline.description = trimmed(value.IsNull() ? "" : scalar(value, at));
          } else if (key == "time-limit") {
            pipeline.time_limit = number(value, at);
          } else if (key == "stages") {
            if (!value.IsSequence())
              refuse_at(at.Mark(), "\"stages\" must be a list, each item beginning with \"- run:\"");
            for (const YAML::Node& stage : value) pipeline.stages.push_back(parse_stage(stage));
          } else {
            refuse_at(at.Mark(),
                      fmt::format("unknown key {}; a pipeline has description, time-limit and stages",
                                  excerpt(key)));
          }
        });
    if (pipeline.stages.empty()) refuse_at(root.Mark(), "the pipeline has no stages");
    return pipeline;
  }

  [[noreturn]] void refuse_at(const YAML::Mark& mark, const std::string& cause) const {
    refuse("{}:{}: {}", name_, std::max(mark.line, 0) + 1, cause);
  }

 private:
  /// yaml-cpp's LoadAll never returns on a stray comma, so this asks for a few documents and no more.
  void require_one_whole_document(const std::string& text) const {
    std::istringstream stream(fmt::format("{}\n{}\n", text, end_mark));
    YAML::Parser parser(stream);
    Landmarks seen;
    for (int count = 0; count < 4 && parser.HandleNextDocument(seen); ++count) {
      if (seen.open_quote) refuse_at(*seen.open_quote, "a quote is never closed");
      if (count > 0 && seen.mark) refuse_at(*seen.mark, "a second YAML document; a file holds one pipeline");
    }
  }

  template <typename Visit>
  void for_each_key(const YAML::Node& map, std::string_view what, Visit visit) const {
    if (!map.IsMap()) refuse_at(map.Mark(), fmt::format("{} must be written as keys and values", what));
    std::set<std::string> seen;
    for (const auto& entry : map) {
      if (!entry.first.IsScalar()) refuse_at(entry.first.Mark(), "a key must be a word");
      const std::string& key = entry.first.Scalar();
      if (!seen.insert(key).second)
        refuse_at(entry.first.Mark(), fmt::format("repeated key {}", excerpt(key)));
      visit(key, entry.first, entry.second);
    }
  }

  [[nodiscard]] std::string scalar(const YAML::Node& value, const YAML::Node& key) const {
    if (!value.IsScalar() || value.Scalar().find('\0') != std::string::npos)
      refuse_at(key.Mark(), fmt::format("{} needs one value", excerpt(key.Scalar())));
    return value.Scalar();
  }

  [[nodiscard]] double number(const YAML::Node& value, const YAML::Node& key) const {
    const auto parsed = parse_number(scalar(value, key));
    if (!parsed || !(*parsed >= 0 && *parsed < 1e15))
      refuse_at(key.Mark(),
                fmt::format("{} must be a number of 0 or more, such as 2.5", excerpt(key.Scalar())));
    return *parsed;
  }

  [[nodiscard]] Stage parse_stage(const YAML::Node& node) const {
    Stage stage;
    for_each_key(node, "a stage", [&](const std::string& key, const YAML::Node& at, const YAML::Node& value) {
      if (key == "run") {
        parse_command(value, at, stage);
        stage.line = static_cast<std::size_t>(at.Mark().line) + 1;
      } else if (key == "time-share") {
        stage.time_share = number(value, at);
      } else if (key == "rewrites") {
        if (!value.IsScalar() || !YAML::convert<bool>::decode(value, stage.rewrites))
          refuse_at(at.Mark(), "\"rewrites\" must be true or false");
      } else if (key != "with") {
        refuse_at(at.Mark(), fmt::format("unknown key {}; a stage has run, with, time-share and rewrites",
                                         excerpt(key)));
      } else if (!value.IsNull()) {
        parse_options(value, stage);
      }
    });
    if (stage.run.empty()) refuse_at(node.Mark(), "the stage has no \"run\"");
    return stage;
  }

  void parse_command(const YAML::Node& value, const YAML::Node& key, Stage& stage) const {
    if (!value.IsSequence()) return void(stage.run = scalar(value, key));
    for (const YAML::Node& word : value) {
      if (!word.IsScalar())
        refuse_at(key.Mark(), "each item of \"run\" must be one word, as in [python3, stage.py]");
      stage.arguments.push_back(scalar(word, key));
    }
    if (stage.arguments.empty()) refuse_at(key.Mark(), "\"run\" is an empty list");
    stage.run = stage.arguments.front();
    stage.arguments.erase(stage.arguments.begin());
  }

  void parse_options(const YAML::Node& options, Stage& stage) const {
    for_each_key(options, "\"with\"",
                 [&](const std::string& key, const YAML::Node& at, const YAML::Node& value) {
                   const std::string text = scalar(value, at);
                   const bool plain = value.Tag() == "?";
                   if (plain && equal_ignoring_case(text, "false")) return;
                   stage.options.emplace_back(
                       key, plain && equal_ignoring_case(text, "true") ? std::nullopt : std::optional(text));
                 });
  }

  std::string name_;
};

}  // namespace

std::optional<std::string> Stage::option(std::string_view key) const {
  for (const auto& [own_key, value] : options) {
    if (own_key == key) return value.value_or("");
  }
  // As on a command line, the last one counts.
  const std::string flag = fmt::format("--{}", key);
  for (std::size_t i = arguments.size(); i-- > 0;) {
    if (arguments[i].starts_with(flag + '=')) return arguments[i].substr(flag.size() + 1);
    if (arguments[i] != flag) continue;
    return i + 1 < arguments.size() && !arguments[i + 1].starts_with("--") ? arguments[i + 1] : "";
  }
  return std::nullopt;
}

Pipeline parse_pipeline(const std::string& text, const std::string& name) {
  PipelineParser parser(name);
  try {
    return parser.parse(text);
  } catch (const YAML::Exception& error) {
    YAML::Mark mark = error.mark;
    mark.line =
        std::min(mark.line, static_cast<int>(std::ranges::count(text, '\n')));  // Not that of the end mark.
    parser.refuse_at(mark, "not valid YAML: " + label_as_line(error.msg));
  }
}

}  // namespace ptolemaic
