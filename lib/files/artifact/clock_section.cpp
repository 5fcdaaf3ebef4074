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

LastGain LastGain::from(const JsonValue& value) {
  const Section keys(value.path(), value.members());
  return {.weight = read_seconds(keys["weight"]), .bound = read_seconds(keys["bound"])};
}

std::string LastGain::json() const {
  return fmt::format(R"({{"weight":{:.3f},"bound":{:.3f}}})", weight, bound);
}

std::string LastGain::described() const {
  return fmt::format("the answer last improved at {:.1f} s, the bound at {:.1f} s", weight, bound);
}

Clock read_clock(const Artifact& artifact, double ready) {
  if (!artifact.has(clock_key)) return {.started = ready};
  const Section section = artifact.section(clock_key);
  // Another machine's clock may be ahead of this one.
  const double resumed = std::clamp(read_seconds(section["written_at"]), ready, now());
  Clock clock{.started = resumed - read_seconds(section["seconds"])};
  if (const JsonValue* last_gain = section.find("last_gain")) clock.last_gain = LastGain::from(*last_gain);
  return clock;
}

void write_clock(Artifact& artifact, const Clock& clock) {
  JsonObject json;
  json.raw("seconds", fmt::format("{:.6f}", clock.seconds())).raw("written_at", fmt::format("{:.6f}", now()));
  if (clock.last_gain) json.raw("last_gain", clock.last_gain->json());
  artifact.drop(clock_key);
  artifact.set(clock_key, json.finish());
}

}  // namespace ptolemaic
