#include "files/artifact/certificate_section.hpp"

#include "files/io/json_writer.hpp"

namespace ptolemaic {

Certificate read_certificate(const Artifact& artifact) {
  const std::size_t size = artifact.graph().labels.size();
  const Section section = artifact.section("certificate");
  Certificate certificate;
  certificate.bound = section["bound"].number();
  if (const JsonValue* twins = section.find("twins"))
    certificate.twins = twins->index_lists(size, "vertices");
  if (section.find("rows") == nullptr) return certificate;
  section["rows"].for_each_element([&](const JsonValue& value) {
    const Section keys(value.path(), value.members());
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
    certificate.rows.push_back(std::move(row));
    certificate.multipliers.push_back(keys["multiplier"].number());
  });
  return certificate;
}

void write_certificate(Artifact& artifact, const Certificate& certificate) {
  JsonObject json;
  json.number("bound", certificate.bound).number_lists("twins", certificate.twins);
  json.list("rows", [&](auto next) {
    for (std::size_t i = 0; i < certificate.rows.size(); ++i) {
      const Row& row = certificate.rows[i];
      const bool rank = row.kind == Row::Kind::rank;
      JsonObject entry;
      entry.string("kind", rank ? "rank" : "density").numbers("vertices", row.vertices);
      if (rank && std::ranges::any_of(row.coefficients, [](double a) { return a != 1; }))
        entry.numbers("coefficients", row.coefficients);
      next() +=
          entry.number("at_least", row.at_least).number("multiplier", certificate.multipliers[i]).finish();
    }
  });
  artifact.set("certificate", json.finish());
}

}  // namespace ptolemaic
