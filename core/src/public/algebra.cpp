#include <algorithm>
#include <string>
#include <truncres/algebra.hpp>

#include "poly/irreducibility.hpp"
#include "poly/polynomials.hpp"

namespace truncres {
namespace {

void check_extension(const Field& field, std::size_t degree) {
  if (field.has_modulus()) throw InvalidInput("only a field can be extended, and Z/n is none");
  if (degree == 0) throw InvalidInput("the polynomial of an extension must not be constant");
  const std::size_t limit =
      field.is_rational() ? Algebra::most_rational_degree : Algebra::most_finite_degree;
  if (degree <= limit) return;
  throw InvalidInput("the degree of the extension is " + std::to_string(degree) +
                     ", over the limit of " + std::to_string(limit));
}

void check_monomial(const Algebra& algebra, const Monomial& monomial) {
  if (monomial.size() != algebra.names()) {
    throw InvalidInput("a monomial must have an exponent for the generator and for each parameter");
  }
  if (algebra.has_generator() && monomial[0] >= algebra.degree()) {
    throw InvalidInput("a power of the generator must be below the degree of the extension");
  }
}

}  // namespace

Algebra Algebra::extension(Field field, Coordinates polynomial, const Control& control) {
  for (mpq_class& c : polynomial) c = field.reduce(std::move(c));
  while (!polynomial.empty() && polynomial.back() == 0) polynomial.pop_back();
  check_extension(field, std::max<std::size_t>(polynomial.size(), 1) - 1);
  control.checkpoint();
  if (time_to_extend(field, polynomial) > control.deadline - std::chrono::steady_clock::now()) {
    throw DeadlineExceeded();
  }
  if (auto factor = detail::proper_factor(field, polynomial)) throw Reducible(std::move(*factor));

  const mpq_class inverse = field.reduce(1 / polynomial.back());
  for (mpq_class& c : polynomial) c = field.reduce(c * inverse);
  Algebra algebra(std::move(field));
  algebra.minimal_polynomial_ = std::make_shared<const Coordinates>(std::move(polynomial));
  return algebra;
}

std::chrono::duration<double> Algebra::time_to_extend(const Field& field,
                                                      const Coordinates& polynomial) {
  return std::chrono::duration<double>(detail::factoring_seconds(field, polynomial));
}

Algebra Algebra::with_parameters(std::size_t count) const {
  if (count > most_parameters) {
    throw InvalidInput("the number of parameters is " + std::to_string(count) +
                       ", over the limit of " + std::to_string(most_parameters));
  }
  Algebra algebra = *this;
  algebra.parameters_ = count;
  return algebra;
}

std::span<const mpq_class> Algebra::minimal_polynomial() const noexcept {
  return has_generator() ? *minimal_polynomial_ : std::span<const mpq_class>();
}

std::size_t Algebra::degree() const noexcept {
  return has_generator() ? minimal_polynomial_->size() - 1 : 1;
}

bool operator==(const Algebra& a, const Algebra& b) {
  return a.field_ == b.field_ && a.parameters_ == b.parameters_ &&
         (a.minimal_polynomial_ == b.minimal_polynomial_ ||
          std::ranges::equal(a.minimal_polynomial(), b.minimal_polynomial()));
}

Coordinates irreducible_polynomial(const Field& field, std::size_t degree, const Control& control) {
  check_extension(field, degree);
  if (field.is_rational()) throw InvalidInput("the field must be finite");
  return detail::find_irreducible(field, degree, control);
}

AlgebraPolynomial::AlgebraPolynomial(Polynomial polynomial) : algebra_(polynomial.field()) {
  set_part({}, std::move(polynomial));
}

AlgebraPolynomial::AlgebraPolynomial(Algebra algebra, const std::vector<AlgebraTerm>& terms)
    : algebra_(std::move(algebra)) {
  for (const AlgebraTerm& term : terms) add_term(term);
}

void AlgebraPolynomial::add_term(const AlgebraTerm& term) {
  check_monomial(algebra_, term.monomial);
  const auto part = parts_.find(term.monomial);
  if (part == parts_.end()) {
    return set_part(
        term.monomial,
        Polynomial(algebra_.field(), {{term.coefficient, term.x_exponent, term.y_exponent}}));
  }
  part->second.add_term(term.coefficient, term.x_exponent, term.y_exponent);
  if (part->second.degree_y() < 0) parts_.erase(part);
}

void AlgebraPolynomial::set_part(const Monomial& monomial, Polynomial part) {
  check_monomial(algebra_, monomial);
  if (part.field() != algebra_.field()) throw InvalidInput("a part lies over another field");
  if (part.degree_y() < 0) {
    parts_.erase(monomial);
  } else {
    parts_.insert_or_assign(monomial, std::move(part));
  }
}

Polynomial AlgebraPolynomial::take_part(const Monomial& monomial) {
  check_monomial(algebra_, monomial);
  auto node = parts_.extract(monomial);
  return node ? std::move(node.mapped()) : Polynomial(algebra_.field());
}

std::ptrdiff_t AlgebraPolynomial::degree_y() const noexcept {
  std::ptrdiff_t degree = -1;
  for (const auto& [monomial, part] : parts_) degree = std::max(degree, part.degree_y());
  return degree;
}

std::ptrdiff_t AlgebraPolynomial::degree_x() const noexcept {
  std::ptrdiff_t degree = -1;
  for (const auto& [monomial, part] : parts_) degree = std::max(degree, part.degree_x());
  return degree;
}

std::vector<AlgebraTerm> AlgebraPolynomial::terms() const {
  std::vector<AlgebraTerm> list;
  detail::Parts(*this).for_each_term(
      SIZE_MAX, [&](const auto& c, const Monomial& monomial, std::size_t i, std::size_t j) {
        list.push_back({c, monomial, i, j});
      });
  const Control unlimited;
  sparse::Quota quota({}, unlimited);
  detail::sort_terms(list, quota);
  return list;
}

}  // namespace truncres
