#include "text/notation.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>

#include "poly/sparse/counted_list.hpp"

namespace truncres::text {
namespace {

void append_word(std::string& out, std::uint64_t word) {
  std::array<char, 20> digits{};
  out.append(digits.data(), std::to_chars(digits.begin(), digits.end(), word).ptr);
}

void append_magnitude(std::string& out, const mpz_class& integer) {
  const mpz_srcptr value = integer.get_mpz_t();
  if (mpz_size(value) <= 1) return append_word(out, mpz_getlimbn(value, 0));
  mpz_t magnitude;
  mpz_roinit_n(magnitude, mpz_limbs_read(value), static_cast<mp_size_t>(mpz_size(value)));
  const std::size_t start = out.size();
  out.resize(start + mpz_sizeinbase(value, 10) + 2);
  out.resize(start + std::strlen(mpz_get_str(&out[start], 10, magnitude)));
}

void append_magnitude(std::string& out, const mpq_class& number) {
  append_magnitude(out, number.get_num());
  if (number.get_den() == 1) return;
  out += '/';
  append_magnitude(out, number.get_den());
}

/// Adds `sign` times the element, whose generator is the one symbol of the sum.
void add_element(SumWriter& sum, const Coordinates& element, int sign) {
  for (auto power = static_cast<std::uint32_t>(element.size()); power-- > 0;) {
    sum.add(sign * element[power], power == 0 ? Monomial() : Monomial{power});
  }
}

}  // namespace

std::size_t decimal_length(const mpq_class& number) {
  const std::size_t sign = sgn(number) < 0 ? 1 : 0;
  const std::size_t below =
      number.get_den() == 1 ? 0 : 1 + mpz_sizeinbase(number.get_den_mpz_t(), 10);
  return sign + mpz_sizeinbase(number.get_num_mpz_t(), 10) + below;
}

std::string element_text(const Coordinates& element, std::string_view generator) {
  if (element.empty()) return "0";
  static const AlgebraNames no_names;
  Notation notation(no_names);
  if (element.size() > 1) notation.symbols = {generator};
  std::string text;
  SumWriter sum(text, notation);
  add_element(sum, element, 1);
  sum.finish();
  return text;
}

Notation::Notation(const AlgebraNames& names) : x(names.variable), y(names.eliminate) {
  if (!names.generator.empty()) symbols.emplace_back(names.generator);
  symbols.insert(symbols.end(), names.parameters.begin(), names.parameters.end());
}

Notation::Notation(const AlgebraNames& names, const Coordinates& at) : Notation(names) {
  if (!names.generator.empty() && !names.root.empty()) symbols[0] = names.root;
  if (std::ranges::all_of(at, [](const mpq_class& c) { return c == 0; })) return;
  std::string shifted = "(";
  SumWriter sum(shifted, *this);
  sum.add(1, {}, 1);
  add_element(sum, at, -1);
  x = shifted + ')';
}

std::size_t Notation::length(const AlgebraTerm& term) const {
  std::size_t bytes = decimal_length(term.coefficient) + (symbols.empty() ? 0 : 3);
  for (std::size_t i = 0; i < term.monomial.size(); ++i) {
    const std::uint32_t exponent = term.monomial[i];
    if (exponent != 0) bytes += symbols[i].size() + (exponent == 1 ? 1 : exponent < 100 ? 4 : 12);
  }
  return bytes;
}

void SumWriter::add(const mpq_class& number, const Monomial& monomial, std::size_t x_exponent,
                    std::size_t y_exponent) {
  const int sign = sgn(number);
  if (sign == 0) return;
  if (monomial.size() > notation_.symbols.size()) {
    throw InvalidInput("the generator and each parameter must have a name");
  }
  if (out_.size() > start_) {
    out_ += sign < 0 ? " - " : " + ";
  } else if (sign < 0) {
    out_ += '-';
  }
  const std::size_t term_start = out_.size();
  if (number != sign) append_magnitude(out_, number);
  for (std::size_t i = 0; i < monomial.size(); ++i)
    append_factor(term_start, notation_.symbols[i], monomial[i]);
  append_factor(term_start, notation_.x, x_exponent);
  append_factor(term_start, notation_.y, y_exponent);
  if (out_.size() == term_start) out_ += '1';
}

void SumWriter::add(Coefficient coefficient, Quota& quota) {
  const AlgebraTerm& first = coefficient.front();
  if (first.x_exponent + first.y_exponent == 0) return add_alone(coefficient, quota);
  if (coefficient.size() == 1) {
    quota.work(sparse::limbs(first.coefficient));
    return add(first.coefficient, first.monomial, first.x_exponent, first.y_exponent);
  }
  out_ += out_.size() > start_ ? " + (" : "(";
  SumWriter(out_, notation_).add_alone(coefficient, quota);
  out_ += ')';
  append_factor(start_, notation_.x, first.x_exponent);
  append_factor(start_, notation_.y, first.y_exponent);
}

void SumWriter::add_alone(Coefficient coefficient, Quota& quota) {
  for (const AlgebraTerm& term : coefficient) {
    quota.work(sparse::limbs(term.coefficient) + term.monomial.size());
    add(term.coefficient, term.monomial);
  }
}

void SumWriter::finish(std::optional<std::size_t> order) {
  if (order) {
    out_ += out_.size() > start_ ? " + O(" : "O(";
    *order == 0 ? out_.push_back('1') : append_factor(out_.size(), notation_.x, *order);
    out_ += ')';
  } else if (out_.size() == start_) {
    out_ += '0';
  }
}

void SumWriter::append_factor(std::size_t term_start, std::string_view name, std::size_t exponent) {
  if (exponent == 0) return;
  if (out_.size() > term_start) out_ += '*';
  out_ += name;
  if (exponent == 1) return;
  out_ += '^';
  append_word(out_, exponent);
}

void append_polynomial(std::string& out, const AlgebraPolynomial& polynomial,
                       const Notation& notation, Quota& quota) {
  SumWriter sum(out, notation);
  for_each_coefficient(polynomial, Order::falling, quota,
                       [&](Coefficient c) { sum.add(c, quota); });
  sum.finish();
}

}  // namespace truncres::text
