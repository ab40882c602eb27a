#include "output/size_counter.hpp"

#include <algorithm>
#include <utility>

namespace truncres::api {

void SizeCounter::add(const std::vector<AlgebraTerm>& terms) {
  row_ = width_ = 0;
  text::for_each_coefficient(terms, text::Order::rising, [&](text::Coefficient c) { count(c); });
  const std::size_t names = writing_.input.algebra().names();
  size.bytes +=
      terms.size() * (sizeof(AlgebraTerm) + (names == 0 ? 0 : text::block_overhead + 4 * names));
  for (const AlgebraTerm& term : terms) size.bytes += text::heap_bytes(term.coefficient);
}

void SizeCounter::add(const AlgebraPolynomial& polynomial) {
  row_ = width_ = 0;
  const ResultSize before = size;
  text::for_each_coefficient(polynomial, text::Order::rising, writing_.quota,
                             [&](text::Coefficient c) { count(c); });
  const std::size_t numbers = (size.entries - before.entries) * polynomial.algebra().degree();
  size.bytes += polynomial.algebra().field().is_word_size()
                    ? numbers * sizeof(std::uint64_t)
                    : numbers * (sizeof(mpq_class) + 64) + (size.digits - before.digits) / 2;
}

std::size_t SizeCounter::length(const Coordinates& element) const {
  std::size_t sum = 1;
  const std::size_t name = writing_.input.names.generator.size() + writing_.input.names.root.size();
  for (const mpq_class& c : element) sum += text::decimal_length(c) + name + 10;
  return sum;
}

/// Counts the rows and the zeros before it too.
void SizeCounter::count(text::Coefficient coefficient) {
  const AlgebraTerm& first = coefficient.front();
  if (first.y_exponent != row_) width_ = 0;
  size.entries += first.y_exponent - std::exchange(row_, first.y_exponent);
  size.entries += first.x_exponent + 1 - std::exchange(width_, first.x_exponent + 1);
  ++size.terms;
  std::size_t length = 0;
  for (const AlgebraTerm& term : coefficient) length += notation_.length(term);
  writing_.quota.work(coefficient.size());
  size.digits += length;
  size.longest = std::max(size.longest, length);
}

}  // namespace truncres::api
