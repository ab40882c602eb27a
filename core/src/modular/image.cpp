#include "modular/image.hpp"

#include <numeric>

#include "ring/extension/extension_arithmetic.hpp"
#include "ring/extension/extension_ring.hpp"
#include "ring/prime_field/rings.hpp"

namespace truncres::detail {
namespace {

void set_residue(Span element, Word residue) { *element.words() = residue; }
void set_residue(Span element, const mpq_class& residue) {
  set_element(element, residue.get_num());
}

/// `set` writes a number of a part into one coordinate, which starts as zero.
template <class Set>
Operand copied(const Ring& ring, const Inputs& inputs, const Input& a, const Set& set) {
  const std::vector<std::size_t> lengths = inputs.row_lengths(a);
  const std::size_t coordinates = inputs.coordinates();
  Vector storage = ring.zeros(std::reduce(lengths.begin(), lengths.end()));
  a.parts.for_each([&](const Monomial& monomial, const Polynomial& part) {
    Span rest = regrouped(storage.from(0), ring.width() / coordinates)
                    .from(a.parts.generator_power(monomial));
    PolynomialRows::visit(part, [&](const auto& rows) {
      for (std::size_t j = 0; j < rows.size(); rest = rest.from(lengths[j++] * coordinates)) {
        if (j % 64 == 0 || lengths[j] > 64) ring.context().checkpoint();
        for (std::size_t i = 0; i < std::min(rows[j].size(), lengths[j]); ++i) {
          set(rest[i * coordinates], rows[j][i]);
        }
      }
    });
  });
  return in_rows(std::move(storage), lengths);
}

Operand in_own_field(const Ring& field, const Inputs& inputs, const Input& a) {
  if (field.width() > 1) {
    return copied(field, inputs, a, [](Span out, const auto& c) { set_residue(out, c); });
  }
  Operand operand;
  operand.rows.reserve(a.degree + 1);
  a.parts.for_each([&](const Monomial&, const Polynomial& only_part) {
    for (const auto& row : PolynomialRows::words(only_part)) {
      operand.rows.emplace_back(row.data(), std::min(row.size(), inputs.columns), 1);
    }
  });
  operand.rows.resize(a.degree + 1);
  return operand;
}

}  // namespace

Vector finite_field_element(const Ring& field, const Inputs& inputs, const Coordinates& a) {
  Vector element = field.zeros(1);
  const Span coordinates = regrouped(element[0], field.width() / inputs.coordinates());
  for (std::size_t c = 0; c < a.size(); ++c) set_residue(coordinates[c], a[c]);
  return element;
}

Image finite_field_image(const Inputs& inputs, Context& context) {
  const std::shared_ptr<Ring> base = make_prime_field(context, inputs.field().characteristic());
  const std::size_t n = inputs.coordinates();
  Image image{base, {}};
  if (n > 1) {
    Vector t = base->zeros(n + 1);
    for (std::size_t c = 0; c <= n; ++c) set_residue(t[c], inputs.minimal_polynomial[c]);
    image.ring = make_extension_ring(base, t);
  }
  const Ring& field = *image.ring;
  image.operands.p = in_own_field(field, inputs, inputs.p);
  if (inputs.q) image.operands.q = in_own_field(field, inputs, *inputs.q);
  image.operands.at = finite_field_element(field, inputs, inputs.at);
  return image;
}

Image modular_image(const Inputs& inputs, std::shared_ptr<Ring> ring, const mpz_class& divisor) {
  mpz_class residue;
  const auto set = [&](Span out, const auto& c) {
    if constexpr (std::is_same_v<decltype(c), const Word&>) {
      ring->set_integer(out, c);
    } else {
      set_element(out, residue = c.get_num() % divisor);
    }
  };
  Operands operands{copied(*ring, inputs, inputs.p, set),
                    inputs.q ? copied(*ring, inputs, *inputs.q, set) : Operand(), ring->zeros(1)};
  if (!inputs.at.empty()) set(operands.at, inputs.at[0]);
  return {std::move(ring), std::move(operands)};
}

void write_coordinates(Context& context, CoefficientSlots slot, View elements,
                       std::size_t coordinates) {
  const View all = regrouped(elements, elements.width() / coordinates);
  context.for_ranges(all.size(), 20, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      if (!all[i].is_zero()) slot(i).get_num() = to_integer(all[i]);
    }
  });
}

}  // namespace truncres::detail
