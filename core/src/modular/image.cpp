#include "modular/image.hpp"

#include <numeric>

#include "poly/polynomial_rows.hpp"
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
Operand copied(const Ring& ring, const Instance& instance, const Parts& a, const Support& support,
               const Set& set) {
  const std::vector<std::size_t> lengths = instance.row_lengths(support);
  const std::size_t coordinates = instance.coordinates();
  Vector storage = ring.zeros(std::reduce(lengths.begin(), lengths.end()));
  a.for_each([&](std::size_t power, const Polynomial& part) {
    Span rest = regrouped(storage.from(0), ring.width() / coordinates).from(power);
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

Operand in_own_field(const Ring& field, const Instance& instance, const Parts& a,
                     const Support& support) {
  if (field.width() > 1) {
    return copied(field, instance, a, support,
                  [](Span out, const auto& c) { set_residue(out, c); });
  }
  Operand operand;
  operand.rows.reserve(a.degree_y() + 1);
  for (const auto& row : PolynomialRows::words(a.plain())) {
    operand.rows.emplace_back(row.data(), std::min(row.size(), instance.columns_read), 1);
  }
  return operand;
}

}  // namespace

Vector finite_field_element(const Ring& field, const Instance& instance, const Coordinates& a) {
  Vector element = field.zeros(1);
  const Span coordinates = regrouped(element[0], field.width() / instance.coordinates());
  for (std::size_t c = 0; c < a.size(); ++c) set_residue(coordinates[c], a[c]);
  return element;
}

Image finite_field_image(const Instance& instance, Context& context) {
  const std::shared_ptr<Ring> base = make_prime_field(context, instance.field().characteristic());
  const std::size_t n = instance.coordinates();
  Image image{base, {}};
  if (n > 1) {
    Vector t = base->zeros(n + 1);
    for (std::size_t c = 0; c <= n; ++c) set_residue(t[c], instance.minimal_polynomial[c]);
    image.field = make_extension_ring(base, t);
  }
  const Ring& field = *image.field;
  image.operands.p = in_own_field(field, instance, instance.p, instance.p_support);
  if (instance.has_second_operand()) {
    image.operands.q = in_own_field(field, instance, instance.q, instance.q_support);
  }
  image.operands.at = finite_field_element(field, instance, instance.at);
  return image;
}

Image modular_image(const Instance& instance, std::shared_ptr<Ring> ring, const mpz_class& n) {
  mpz_class residue;
  const auto set = [&](Span out, const auto& c) {
    if constexpr (std::is_same_v<decltype(c), const Word&>) {
      ring->set_integer(out, c);
    } else {
      set_element(out, residue = c.get_num() % n);
    }
  };
  Operands operands{
      copied(*ring, instance, instance.p, instance.p_support, set), {}, ring->zeros(1)};
  if (instance.has_second_operand()) {
    operands.q = copied(*ring, instance, instance.q, instance.q_support, set);
  }
  if (instance.is_shifted()) set(operands.at, instance.at[0]);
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
