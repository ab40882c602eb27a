#include "modular/inputs.hpp"

#include <truncres/error.hpp>

namespace truncres::detail {

Domain domain_of(const Field& field) {
  if (field.is_rational()) return Domain::number_field;
  return field.has_modulus() ? Domain::modulus : Domain::finite_field;
}

Coordinates reduced_element(const Parts& over, Coordinates element) {
  for (mpq_class& c : element) c = over.field().reduce(std::move(c));
  while (!element.empty() && element.back() == 0) element.pop_back();
  if (element.size() >= std::max<std::size_t>(over.minimal_polynomial().size(), 2)) {
    throw InvalidInput("a point has more coordinates than the extension has degree");
  }
  return element;
}

Inputs::Inputs(Input first, std::optional<Input> second, const Coordinates& point)
    : p(first), q(second), at(reduced_element(p.parts, point)) {
  const Parts& other = last().parts;
  if (parameters() != other.parameters()) {
    throw InvalidInput("P and Q have different numbers of parameters");
  }
  if (field() != other.field() ||
      !std::ranges::equal(p.parts.minimal_polynomial(), other.minimal_polynomial())) {
    throw InvalidInput("P and Q lie over different fields");
  }
  if (p.parts.holds_generator() || other.holds_generator() || at.size() > 1) {
    minimal_polynomial = other.minimal_polynomial();
  }
}

std::vector<std::size_t> Inputs::row_lengths(const Input& a) const {
  std::vector<std::size_t> lengths(a.degree + 1);
  a.parts.for_each([&](const Monomial&, const Polynomial& part) {
    PolynomialRows::visit(part, [&](const auto& rows) {
      for (std::size_t j = 0; j < rows.size(); ++j) {
        lengths[j] = std::max(lengths[j], std::min(rows[j].size(), columns));
      }
    });
  });
  return lengths;
}

}  // namespace truncres::detail
