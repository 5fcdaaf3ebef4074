#include "files/artifact/run_section.hpp"

#include "files/io/encoding.hpp"
#include "files/io/json_writer.hpp"
#include "files/io/limits.hpp"

namespace ptolemaic {
namespace {

/// An older artifact may have a `run` of its user's, with anything in it.
std::vector<JsonValue::Member> origin_of(const Artifact& artifact) {
  if (!artifact.has("run") || !artifact.text_of("run").starts_with('{')) return {};
  std::vector<JsonValue::Member> members = artifact.section("run").members();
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
  const std::vector<JsonValue::Member> origin =
      input == "-" ? origin_of(artifact) : std::vector<JsonValue::Member>();
  for (const JsonValue::Member& member : origin) json.raw(member.key, member.value.text());
  if (origin.empty()) json.string("input", as_utf8(input));
  if (origin.empty() && instance > 0) json.number("instance", instance);
  artifact.set("run", json.finish());
}

std::string name_from_run(const Artifact& artifact) {
  const std::vector<JsonValue::Member> origin = origin_of(artifact);
  if (origin.empty()) return {};
  const JsonValue* instance = find_member(origin, "instance");
  return find_member(origin, "input")->string() +
         (instance != nullptr && parse_count(instance->text()) ? ":" + std::string(instance->text()) : "");
}

}  // namespace ptolemaic
