#include "files/artifact/run_section.hpp"

#include "files/artifact/stats_section.hpp"
#include "files/io/encoding.hpp"
#include "files/io/json_writer.hpp"
#include "files/io/limits.hpp"

namespace ptolemaic {
namespace {

constexpr std::string_view source_line_key = "source_line";

/// An older artifact may have a `run` of its user's, with anything in it.
std::vector<JsonValue::Member> keys_of_run(const Artifact& artifact) {
  if (!artifact.has("run") || !artifact.text_of("run").starts_with('{')) return {};
  return artifact.section("run").members();
}

std::vector<JsonValue::Member> origin_of(const Artifact& artifact) {
  std::vector<JsonValue::Member> members = keys_of_run(artifact);
  const JsonValue* input = find_member(members, "input");
  if (input == nullptr || !input->is_string() || input->string() == "-") return {};
  std::erase_if(members, [](const JsonValue::Member& member) {
    return member.key != "input" && member.key != "instance";
  });
  return members;
}

}  // namespace

void write_run(Artifact& artifact, std::string_view settings, const std::string& input,
               std::size_t instance) {
  JsonObject json;
  try {
    for (const auto& member : JsonValue::parse_object(settings, Limits().nesting)) {
      if (member.key != "input" && member.key != "instance") json.raw(member.key, member.value.text());
    }
  } catch (const std::runtime_error& error) {
    refuse("--run: is no JSON object: {}", error.what());
  }
  const std::vector<JsonValue::Member> origin = origin_of(artifact);
  for (const JsonValue::Member& member : origin) json.raw(member.key, member.value.text());
  if (origin.empty()) json.string("input", as_utf8(input));
  if (origin.empty() && instance > 0) json.number("instance", instance);
  artifact.set("run", json.finish());
  if (has_stats(artifact)) artifact.drop("stats");
}

std::string name_from_run(const Artifact& artifact) {
  const std::vector<JsonValue::Member> origin = origin_of(artifact);
  if (origin.empty()) return {};
  const JsonValue* instance = find_member(origin, "instance");
  return find_member(origin, "input")->string() +
         (instance != nullptr && parse_count(instance->text()) ? ":" + std::string(instance->text()) : "");
}

void write_run_seconds(Artifact& artifact, double seconds) {
  const std::vector<JsonValue::Member> members = keys_of_run(artifact);
  if (members.empty()) return;
  JsonObject json;
  for (const JsonValue::Member& member : members) {
    if (member.key != "seconds") json.raw(member.key, member.value.text());
  }
  artifact.set("run", json.raw("seconds", fmt::format("{:.3f}", seconds)).finish());
}

std::string text_from_run(const Artifact& artifact, std::string_view key) {
  const std::vector<JsonValue::Member> members = keys_of_run(artifact);
  const JsonValue* value = find_member(members, key);
  if (value == nullptr) return {};
  return value->is_string() ? value->string() : std::string(parse_number(value->text()) ? value->text() : "");
}

std::optional<Amount> at_most_of_run(const Artifact& artifact) {
  std::string limit = text_from_run(artifact, "at_most");  // As the library records it.
  const std::vector<JsonValue::Member> members = keys_of_run(artifact);
  if (const JsonValue* flags = find_member(members, "flags"); flags != nullptr && flags->is_array()) {
    bool is_next = false;
    flags->for_each_element([&](const JsonValue& flag) {
      if (is_next && flag.is_string()) limit = flag.string();
      is_next = flag.text() == R"("--at-most")";
    });
  }
  return parse_amount(limit);
}

void write_source_line(Artifact& artifact, std::string_view line) {
  line.empty() ? artifact.drop(source_line_key) : artifact.set(source_line_key, json_quoted(line));
}

std::string read_source_line(const Artifact& artifact) {
  if (!artifact.has(source_line_key)) return {};
  const JsonValue& line = artifact.value_of(source_line_key);
  return line.is_string() ? line.string() : "";
}

}  // namespace ptolemaic
