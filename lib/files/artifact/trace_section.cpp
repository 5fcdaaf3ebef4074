#include "files/artifact/trace_section.hpp"

#include <array>

#include "files/io/json_writer.hpp"
#include "files/io/output.hpp"

namespace ptolemaic {

void extend_trace(Artifact& artifact, std::span<const TracePoint> points, const Clock& clock,
                  const std::string& path) {
  std::vector<std::array<std::string, 3>> rows;
  const auto add = [&](std::array<std::string, 3> row, bool is_last) {
    const bool is_gain = rows.empty() || rows.back()[1] != row[1] || rows.back()[2] != row[2];
    if (is_gain || is_last) rows.push_back(std::move(row));
  };
  // Without a clock in the artifact, or in a second run, the seconds go on from the last row.
  double start = clock.started;
  if (artifact.has("trace")) {
    JsonValue(artifact.text_of("trace"), "trace").for_each_element([&](const JsonValue& given) {
      const std::vector<double> numbers = given.numbers();
      if (numbers.size() != 3) given.must_be("seconds, a weight and a bound");
      start = std::min(start, points.front().time - numbers[0]);
      std::array<std::string, 3> row;
      auto* cell = row.begin();
      given.for_each_element([&](const JsonValue& number) { *cell++ = number.text(); });
      add(std::move(row), /*is_last=*/false);
    });
  }
  for (const TracePoint& point : points)
    add({fmt::format("{:.3f}", point.time - start), amount_text(point.weight), amount_text(point.bound)},
        /*is_last=*/&point == &points.back());

  std::string json;
  std::string table = "seconds\tweight\tbound\n";
  append_list(json, [&](auto next) {
    for (const auto& [seconds, row_weight, row_bound] : rows) {
      next() += fmt::format("[{},{},{}]", seconds, row_weight, row_bound);
      table += fmt::format("{}\t{}\t{}\n", seconds, row_weight, row_bound);
    }
  });
  artifact.set("trace", std::move(json));
  write_file(path, table);
}

}  // namespace ptolemaic
