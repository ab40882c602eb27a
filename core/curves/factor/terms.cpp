#include "curves/factor/terms.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace truncres::curves::factoring {
namespace {

template <class Entry>
Entry& grown_entry(std::vector<std::vector<Entry>>& rows, const Exponents& exponents) {
  if (rows.size() <= exponents[0]) rows.resize(exponents[0] + 1);
  std::vector<Entry>& row = rows[exponents[0]];
  if (row.size() <= exponents[1]) row.resize(exponents[1] + 1);
  return row[exponents[1]];
}

}  // namespace

Exponents exponents_of(const Algebra& algebra, const Monomial& monomial) {
  Exponents exponents(name_count(algebra) + 1);
  const bool has_generator = algebra.has_generator();
  std::copy(monomial.begin() + (has_generator ? 1 : 0), monomial.end(), exponents.begin() + 2);
  if (has_generator) exponents.back() = monomial[0];
  return exponents;
}

TermCollector::Part& TermCollector::part_of(const Exponents& exponents) {
  auto target = monomial_.begin();
  if (algebra_.has_generator()) *target++ = static_cast<std::uint32_t>(exponents.back());
  std::copy(exponents.begin() + 2, exponents.end() - 1, target);
  return parts_[monomial_];
}

void TermCollector::add(const Exponents& exponents, std::uint64_t number) {
  if (!algebra_.field().is_word_size()) return add(exponents, mpq_class(number));
  grown_entry(part_of(exponents).words, exponents) = number;
}

void TermCollector::add(const Exponents& exponents, mpq_class number) {
  if (algebra_.field().is_word_size()) {
    grown_entry(part_of(exponents).words, exponents) =
        algebra_.field().reduce(std::move(number)).get_num().get_ui();
  } else {
    grown_entry(part_of(exponents).numbers, exponents).swap(number);
  }
}

AlgebraPolynomial TermCollector::finish() && {
  AlgebraPolynomial result(algebra_);
  for (auto& [monomial, rows] : parts_) {
    Polynomial part(algebra_.field());
    for (std::size_t j = rows.words.size(); j-- > 0;)
      part.set_word_row(j, std::move(rows.words[j]));
    for (std::size_t j = rows.numbers.size(); j-- > 0;) part.set_row(j, std::move(rows.numbers[j]));
    result.set_part(monomial, std::move(part));
  }
  return result;
}

std::vector<std::size_t> Degrees::occurring() const {
  std::vector<std::size_t> names;
  for (std::size_t name = 0; name < in_name.size(); ++name) {
    if (in_name[name] > 0) names.push_back(name);
  }
  return names;
}

Degrees degrees_of(const AlgebraPolynomial& a) {
  Degrees degrees{Exponents(name_count(a.algebra()))};
  for (const auto& [monomial, part] : a.parts()) {
    Exponents top = exponents_of(a.algebra(), monomial);
    const std::size_t in_parameters = std::reduce(top.begin(), top.end() - 1);
    top[0] = part.degree_y();
    for (std::size_t j = 0; j <= top[0]; ++j) {
      if (part.row_degree(j) < 0) continue;
      top[1] = std::max<std::uint64_t>(top[1], part.row_degree(j));
      degrees.total = std::max(degrees.total, in_parameters + j + part.row_degree(j));
    }
    for (std::size_t name = 0; name < degrees.in_name.size(); ++name) {
      degrees.in_name[name] = std::max(degrees.in_name[name], top[name]);
    }
    degrees.in_generator = std::max(degrees.in_generator, top.back());
    degrees.terms += part.term_count();
  }
  return degrees;
}

Exponents lowest_exponents(const AlgebraPolynomial& a) {
  Exponents lowest = degrees_of(a).in_name;
  for_each_term(a, [&](const Exponents& exponents, const auto&) {
    for (std::size_t i = 0; i < lowest.size(); ++i) lowest[i] = std::min(lowest[i], exponents[i]);
  });
  return lowest;
}

Coordinates first_coefficient(const AlgebraPolynomial& a) {
  Exponents first;
  Coordinates coefficient;
  for (const auto& [monomial, part] : a.parts()) {
    Exponents top = exponents_of(a.algebra(), monomial);
    const std::size_t power = top.back();
    top.pop_back();
    top[0] = part.degree_y();
    top[1] = part.row_degree(top[0]);
    if (top < first) continue;
    if (top != first) coefficient.clear();
    coefficient.resize(power + 1);  // the parts come by rising power of the generator
    coefficient[power] = part.coefficient(top[1], top[0]);
    first = std::move(top);
  }
  return coefficient;
}

AlgebraPolynomial constant(const Algebra& algebra, const Coordinates& element) {
  AlgebraPolynomial result(algebra);
  Monomial monomial(algebra.names());
  for (std::uint32_t power = 0; power < element.size(); ++power) {
    if (power > 0) monomial[0] = power;
    result.add_term({element[power], monomial});
  }
  return result;
}

AlgebraPolynomial derivative_in(const AlgebraPolynomial& a, std::size_t name) {
  TermCollector result(a.algebra());
  for_each_term(a, [&](Exponents exponents, const mpq_class& number) {
    const std::uint64_t exponent = exponents[name]--;
    if (exponent > 0) result.add(exponents, number * exponent);
  });
  return std::move(result).finish();
}

AlgebraPolynomial carried_to(const Algebra& algebra, const AlgebraPolynomial& a) {
  TermCollector result(algebra);
  for_each_term(a, [&](const Exponents& exponents, const auto& c) { result.add(exponents, c); });
  return std::move(result).finish();
}

AlgebraPolynomial renamed(const Algebra& algebra, const AlgebraPolynomial& a,
                          const std::vector<std::size_t>& from,
                          const std::vector<std::size_t>& to) {
  TermCollector result(algebra);
  Exponents moved(name_count(algebra) + 1);
  for_each_term(a, [&](const Exponents& exponents, const auto& c) {
    for (std::size_t i = 0; i < from.size(); ++i) moved[to[i]] = exponents[from[i]];
    moved.back() = exponents.back();
    result.add(moved, c);
  });
  return std::move(result).finish();
}

AlgebraPolynomial from_box(const Algebra& algebra, const Exponents& degrees,
                           std::vector<mpq_class> numbers) {
  TermCollector terms(algebra);
  Exponents exponents(degrees.size() + 1);
  for (std::size_t i = numbers.size(); i-- > 0;) {
    if (numbers[i] == 0) continue;
    exponents.back() = i % algebra.degree();
    for (std::size_t name = degrees.size(), rest = i / algebra.degree(); name-- > 0;) {
      exponents[name] = rest % (degrees[name] + 1);
      rest /= degrees[name] + 1;
    }
    terms.add(exponents, std::move(numbers[i]));
  }
  return std::move(terms).finish();
}

}  // namespace truncres::curves::factoring
