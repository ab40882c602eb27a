#include "text_plugin.hpp"

#include <truncres/text.hpp>

std::string cusp_resultant() {
  namespace text = truncres::text;
  const auto [p, q, names] = text::parse_pair("y^2-x^3", "y^2+x*y+x^2", truncres::Field(0));
  const truncres::Expansion expansion{.k = 7};
  return text::to_string(truncres::resultant(p, q, expansion), expansion, names);
}
