#include "text/notation.hpp"

#include <array>
#include <charconv>
#include <cstring>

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

}  // namespace

std::size_t decimal_length(const mpq_class& number) {
  const std::size_t sign = sgn(number) < 0 ? 1 : 0;
  const std::size_t below =
      number.get_den() == 1 ? 0 : 1 + mpz_sizeinbase(number.get_den_mpz_t(), 10);
  return sign + mpz_sizeinbase(number.get_num_mpz_t(), 10) + below;
}

void append_number(std::string& out, const mpq_class& number) {
  if (sgn(number) < 0) out += '-';
  append_magnitude(out, number);
}

std::string shifted(std::string_view name, const mpq_class& at) {
  if (at == 0) return std::string(name);
  std::string text = "(";
  text.append(name).append(at > 0 ? " - " : " + ");
  append_magnitude(text, at);
  return text + ')';
}

void SumWriter::add(const mpq_class& coefficient, std::size_t x_exponent, std::size_t y_exponent) {
  const int sign = sgn(coefficient);
  if (sign == 0) return;
  if (out_.size() > start_) {
    out_ += sign < 0 ? " - " : " + ";
  } else if (sign < 0) {
    out_ += '-';
  }
  const std::size_t term_start = out_.size();
  if (x_exponent + y_exponent == 0 || coefficient != sign) append_magnitude(out_, coefficient);
  for (const auto& [name, exponent] : {std::pair(x_, x_exponent), std::pair(y_, y_exponent)}) {
    if (exponent == 0) continue;
    if (out_.size() > term_start) out_ += '*';
    append_power(name, exponent);
  }
}

void SumWriter::finish_truncated(std::size_t order) {
  out_ += out_.size() > start_ ? " + O(" : "O(";
  append_power(x_, order);
  out_ += ')';
}

void SumWriter::finish() {
  if (out_.size() == start_) out_ += '0';
}

void SumWriter::append_power(std::string_view name, std::size_t exponent) {
  out_ += name;
  if (exponent == 1) return;
  out_ += '^';
  append_word(out_, exponent);
}

void append_polynomial(std::string& out, const Polynomial& polynomial, std::string_view x,
                       std::string_view y, Quota& quota) {
  SumWriter sum(out, x, y);
  for_each_term(polynomial, quota, [&](const mpq_class& coefficient, std::size_t i, std::size_t j) {
    sum.add(coefficient, i, j);
  });
  sum.finish();
}

}  // namespace truncres::text
