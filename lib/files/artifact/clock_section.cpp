#include "files/artifact/clock_section.hpp"

#include "files/io/json_writer.hpp"

namespace ptolemaic {
namespace {

double read_seconds(const JsonValue& value) {
  const double seconds = value.number();
  if (!(seconds >= 0 && seconds < infinity)) value.must_be("a number of seconds");
  return seconds;
}

}  // namespace

Clock read_clock(const Artifact& artifact, double ready) {
  if (!artifact.has(clock_key)) return {.started = ready};
  const Section section = artifact.section(clock_key);
  // Another machine's clock may be ahead of this one.
  const double resumed = std::clamp(read_seconds(section["written_at"]), ready, now());
  return {.started = resumed - read_seconds(section["seconds"])};
}

void write_clock(Artifact& artifact, const Clock& clock) {
  JsonObject json;
  json.raw("seconds", fmt::format("{:.6f}", clock.seconds())).raw("written_at", fmt::format("{:.6f}", now()));
  artifact.drop(clock_key);
  artifact.set(clock_key, json.finish());
}

}  // namespace ptolemaic
