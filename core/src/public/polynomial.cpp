#include <algorithm>
#include <truncres/error.hpp>
#include <truncres/polynomial.hpp>
#include <utility>

#include "kernel/word.hpp"

namespace truncres {
namespace {

template <class Entry>
using StoredRows = std::vector<std::vector<Entry>>;

void check_exponent(std::size_t exponent) {
  if (exponent >> 32 != 0) throw InvalidInput("an exponent is 2^32 or more");
}

template <class Entry>
Entry& grown_to(std::vector<Entry>& list, std::size_t index) {
  if (list.size() <= index) list.resize(index + 1);
  return list[index];
}

template <class Entry>
void trim(StoredRows<Entry>& rows, std::size_t changed) {
  auto& row = rows[changed];
  while (!row.empty() && row.back() == 0) row.pop_back();
  while (!rows.empty() && rows.back().empty()) rows.pop_back();
}

template <class Entry>
void replace_row(StoredRows<Entry>& rows, std::size_t index, std::vector<Entry> row) {
  check_exponent(index);
  const bool zero = std::all_of(row.begin(), row.end(), [](const Entry& c) { return c == 0; });
  if (zero && index >= rows.size()) return;
  grown_to(rows, index) = std::move(row);
  trim(rows, index);
}

template <class Entry>
std::size_t count_terms(const StoredRows<Entry>& rows) {
  std::size_t count = 0;
  for (const auto& row : rows) {
    for (const Entry& c : row) count += c != 0 ? 1 : 0;
  }
  return count;
}

}  // namespace

Polynomial::Polynomial(Field field, std::initializer_list<Term> terms) : field_(std::move(field)) {
  for (const Term& term : terms) add_term(term.coefficient, term.x_exponent, term.y_exponent);
}

void Polynomial::add_term(const mpq_class& coefficient, std::size_t x_exponent,
                          std::size_t y_exponent) {
  check_exponent(std::max(x_exponent, y_exponent));
  const mpq_class term = field_.reduce(coefficient);
  if (term == 0) return;
  if (field_.is_word_size()) {
    auto& entry = grown_to(grown_to(word_rows_, y_exponent), x_exponent);
    const detail::WordModulus modulus(field_.characteristic().get_ui());
    entry = modulus.add(entry, term.get_num().get_ui());
    trim(word_rows_, y_exponent);
  } else {
    auto& entry = grown_to(grown_to(number_rows_, y_exponent), x_exponent);
    entry = field_.reduce(entry + term);
    trim(number_rows_, y_exponent);
  }
}

void Polynomial::set_row(std::size_t y_exponent, std::vector<mpq_class> coefficients) {
  for (mpq_class& c : coefficients) c = field_.reduce(std::move(c));
  if (!field_.is_word_size()) return replace_row(number_rows_, y_exponent, std::move(coefficients));
  std::vector<std::uint64_t> words(coefficients.size());
  std::transform(coefficients.begin(), coefficients.end(), words.begin(),
                 [](const mpq_class& c) { return c.get_num().get_ui(); });
  replace_row(word_rows_, y_exponent, std::move(words));
}

void Polynomial::set_word_row(std::size_t y_exponent, std::vector<std::uint64_t> coefficients) {
  if (!field_.is_word_size()) {
    return set_row(y_exponent, {coefficients.begin(), coefficients.end()});
  }
  const std::uint64_t p = field_.characteristic().get_ui();
  for (std::uint64_t& c : coefficients) {
    if (c >= p) c %= p;
  }
  replace_row(word_rows_, y_exponent, std::move(coefficients));
}

mpq_class Polynomial::coefficient(std::size_t x_exponent, std::size_t y_exponent) const {
  if (std::cmp_greater(x_exponent, row_degree(y_exponent))) return 0;
  if (field_.is_word_size()) return word_rows_[y_exponent][x_exponent];
  return number_rows_[y_exponent][x_exponent];
}

std::ptrdiff_t Polynomial::degree_y() const noexcept {
  return std::max(std::ssize(word_rows_), std::ssize(number_rows_)) - 1;
}

std::ptrdiff_t Polynomial::row_degree(std::size_t y_exponent) const noexcept {
  if (y_exponent < word_rows_.size()) return std::ssize(word_rows_[y_exponent]) - 1;
  if (y_exponent < number_rows_.size()) return std::ssize(number_rows_[y_exponent]) - 1;
  return -1;
}

std::ptrdiff_t Polynomial::degree_x() const noexcept {
  std::ptrdiff_t degree = -1;
  for (std::size_t j = 0; std::cmp_less_equal(j, degree_y()); ++j) {
    degree = std::max(degree, row_degree(j));
  }
  return degree;
}

std::size_t Polynomial::term_count() const noexcept {
  return count_terms(word_rows_) + count_terms(number_rows_);
}

}  // namespace truncres
