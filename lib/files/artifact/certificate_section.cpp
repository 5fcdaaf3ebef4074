#include "files/artifact/certificate_section.hpp"

#include "files/artifact/row_json.hpp"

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
    certificate.rows.push_back(read_row(keys, size));
    certificate.multipliers.push_back(keys["multiplier"].number());
  });
  return certificate;
}

void write_certificate(Artifact& artifact, const Certificate& certificate) {
  JsonObject json;
  json.number("bound", certificate.bound).number_lists("twins", certificate.twins);
  json.list("rows", [&](auto next) {
    for (std::size_t i = 0; i < certificate.rows.size(); ++i) {
      next() += row_json(certificate.rows[i]).number("multiplier", certificate.multipliers[i]).finish();
    }
  });
  artifact.set("certificate", json.finish());
}

}  // namespace ptolemaic
