#include "files/artifact/row_json.hpp"

#include <algorithm>

namespace ptolemaic {

Row read_row(const Section& keys, std::size_t size) {
  const std::string kind = keys["kind"].string();
  if (kind != "rank" && kind != "density") keys["kind"].must_be(R"("rank" or "density")");
  Row row{kind == "rank" ? Row::Kind::rank : Row::Kind::density,
          keys["vertices"].indices(size, "vertices"),
          {},
          keys["at_least"].number()};
  if (const JsonValue* coefficients = keys.find("coefficients")) {
    row.coefficients = coefficients->numbers();
  } else if (row.kind == Row::Kind::rank) {
    row.coefficients.assign(row.vertices.size(), 1);
  }
  row.by_counting = keys.find("search") != nullptr && keys["search"].text() == R"("counting")";
  return row;
}

JsonObject row_json(const Row& row) {
  const bool rank = row.kind == Row::Kind::rank;
  JsonObject json;
  json.string("kind", rank ? "rank" : "density").numbers("vertices", row.vertices);
  if (rank && std::ranges::any_of(row.coefficients, [](double a) { return a != 1; }))
    json.numbers("coefficients", row.coefficients);
  if (row.by_counting) json.string("search", "counting");
  json.number("at_least", row.at_least);
  return json;
}

}  // namespace ptolemaic
