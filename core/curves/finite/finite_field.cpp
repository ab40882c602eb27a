#include "curves/finite/finite_field.hpp"

#include <numeric>
#include <utility>

#include "poly/polynomial_rows.hpp"
#include "ring/extension/extension_arithmetic.hpp"
#include "ring/extension/extension_ring.hpp"
#include "ring/prime_field/rings.hpp"

namespace truncres::curves::finite {

FiniteField::FiniteField(Context& context, Algebra algebra, mpz_class prime)
    : algebra_(std::move(algebra)),
      prime_(std::move(prime)),
      prime_ring_(detail::make_prime_field(context, prime_)),
      ring_(prime_ring_) {
  if (algebra_.degree() > 1) ring_ = extended(residues(algebra_.minimal_polynomial()));
}

mpz_class FiniteField::order() const {
  mpz_class order;
  mpz_pow_ui(order.get_mpz_t(), prime_.get_mpz_t(), algebra_.degree());
  return order;
}

std::unique_ptr<Ring> FiniteField::extended(View polynomial) const {
  return detail::make_extension_ring(ring_, polynomial);
}

Span FiniteField::flat(Span elements) const { return regrouped(elements, prime_ring_->width()); }
View FiniteField::flat(View elements) const { return regrouped(elements, prime_ring_->width()); }

Vector FiniteField::residues(std::span<const mpq_class> numbers) const {
  Vector result = prime_ring_->uninitialised(numbers.size());
  if (!algebra_.field().is_rational()) {
    for (std::size_t i = 0; i < numbers.size(); ++i) set_element(result[i], numbers[i].get_num());
    return result;
  }
  const detail::WordModulus p(prime_.get_ui());
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    Word& residue = result.words()[i];
    residue = mpz_fdiv_ui(numbers[i].get_num_mpz_t(), p.value());
    if (numbers[i].get_den() == 1) continue;
    const Word inverse = p.invert(mpz_fdiv_ui(numbers[i].get_den_mpz_t(), p.value()));
    if (inverse == 0) throw detail::ZeroDivisor();
    residue = p.multiply(residue, inverse);
  }
  return result;
}

Vector FiniteField::residues(std::span<const Word> numbers) const {
  return prime_ring_->copy({numbers.data(), numbers.size(), 1});
}

Vector FiniteField::element(const Coordinates& coordinates) const {
  Vector result = ring_->uninitialised(1);
  flat(result[0]).assign(residues(coordinates));
  return result;
}

Coordinates FiniteField::coordinates(View element) const {
  const View all = flat(element.first(1)).trimmed();
  Coordinates result;
  for (std::size_t c = 0; c < all.size(); ++c) result.emplace_back(to_integer(all[c]));
  return result;
}

Operand FiniteField::rows(const AlgebraPolynomial& a) const {
  std::vector<std::size_t> lengths(a.degree_y() + 1);
  for (const auto& [monomial, part] : a.parts()) {
    for (std::ptrdiff_t j = 0; j <= part.degree_y(); ++j) {
      lengths[j] = std::max<std::size_t>(lengths[j], part.row_degree(j) + 1);
    }
  }
  Vector storage = ring_->zeros(std::reduce(lengths.begin(), lengths.end()));
  for (const auto& [monomial, part] : a.parts()) {
    Word* target = storage.words() + (monomial.empty() ? 0 : monomial[0]) * prime_ring_->width();
    PolynomialRows::visit(part, [&](const auto& list) {
      for (std::size_t j = 0; j < list.size(); target += lengths[j++] * ring_->width()) {
        if (!list[j].empty()) copy_spaced(target, algebra_.degree(), residues(list[j]), 1);
      }
    });
  }
  return in_rows(std::move(storage), lengths);
}

Operand FiniteField::rows(const std::vector<AlgebraTerm>& terms) const {
  std::vector<std::size_t> lengths(terms.empty() ? 0 : terms.back().y_exponent + 1);
  for (const AlgebraTerm& term : terms) lengths[term.y_exponent] = term.x_exponent + 1;
  std::vector<std::size_t> starts(lengths.size());
  std::exclusive_scan(lengths.begin(), lengths.end(), starts.begin(), std::size_t{0});
  Vector storage = ring_->zeros(std::reduce(lengths.begin(), lengths.end()));
  for (const AlgebraTerm& term : terms) {
    const Span element = flat(storage[starts[term.y_exponent] + term.x_exponent]);
    set_element(element[term.monomial.empty() ? 0 : term.monomial[0]], term.coefficient.get_num());
  }
  return in_rows(std::move(storage), lengths);
}

AlgebraPolynomial FiniteField::polynomial_in_x(View coefficients) const {
  AlgebraPolynomial result(algebra_);
  const std::size_t n = algebra_.degree();
  const View all = flat(coefficients);
  for (std::uint32_t c = 0; c < n; ++c) {
    std::vector<mpq_class> row(coefficients.size());
    for (std::size_t i = 0; i < row.size(); ++i) row[i] = to_integer(all[i * n + c]);
    Polynomial part(algebra_.field());
    part.set_row(0, std::move(row));
    result.set_part(algebra_.has_generator() ? Monomial{c} : Monomial(), std::move(part));
  }
  return result;
}

void FiniteField::randomise(Span elements, Random& random) const {
  const Span all = flat(elements);
  for (std::size_t c = 0; c < all.size(); ++c) prime_ring_->set_integer(all[c], random());
}

}  // namespace truncres::curves::finite
