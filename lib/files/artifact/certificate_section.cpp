#include "files/artifact/certificate_section.hpp"

#include "files/artifact/row_json.hpp"

namespace ptolemaic {
namespace {

Row read_priced_row(const Section& keys, std::size_t size) {
  return {.kind = Row::Kind::priced,
          .vertices = keys["vertices"].indices(size, "vertices"),
          .at_least = keys["at_least"].number(),
          .prices = keys["prices"].indices(price_limit, "possible prices")};
}

JsonObject priced_row_json(const Row& row) {
  JsonObject json;
  json.numbers("vertices", row.vertices).numbers("prices", row.prices).number("at_least", row.at_least);
  return json;
}

}  // namespace

Certificate read_certificate(const Artifact& artifact) {
  const std::size_t size = artifact.graph().labels.size();
  const Section section = artifact.section("certificate");
  Certificate certificate;
  certificate.bound = section["bound"].number();
  if (const JsonValue* twins = section.find("twins"))
    certificate.twins = twins->index_lists(size, "vertices");
  const auto read_rows = [&](std::string_view key, auto read) {
    if (section.find(key) == nullptr) return;
    section[key].for_each_element([&](const JsonValue& value) {
      const Section keys(value.path(), value.members());
      certificate.rows.push_back(read(keys, size));
      certificate.multipliers.push_back(keys["multiplier"].number());
    });
  };
  read_rows("rows", read_row);
  if (section.find("priced_rows") != nullptr || section.find("priced_bound") != nullptr) {
    certificate.unpriced_bound = std::exchange(certificate.bound, section["priced_bound"].number());
    read_rows("priced_rows", read_priced_row);
  }
  return certificate;
}

void write_certificate(Artifact& artifact, const Certificate& certificate) {
  JsonObject json;
  const auto write_rows = [&](std::string_view key, bool priced, auto json_of) {
    json.list(key, [&](auto next) {
      for (std::size_t i = 0; i < certificate.rows.size(); ++i) {
        if ((certificate.rows[i].kind == Row::Kind::priced) == priced)
          next() += json_of(certificate.rows[i]).number("multiplier", certificate.multipliers[i]).finish();
      }
    });
  };
  json.number("bound", certificate.unpriced_bound.value_or(certificate.bound));
  json.number_lists("twins", certificate.twins);
  write_rows("rows", /*priced=*/false, row_json);
  if (certificate.unpriced_bound) {
    json.number("priced_bound", certificate.bound);
    write_rows("priced_rows", /*priced=*/true, priced_row_json);
  }
  artifact.set("certificate", json.finish());
}

const JsonValue& highest_bound(const Section& certificate) {
  const JsonValue& unpriced = certificate["bound"];
  const JsonValue* const priced = certificate.find("priced_bound");
  return priced != nullptr && priced->number() > unpriced.number() ? *priced : unpriced;
}

}  // namespace ptolemaic
