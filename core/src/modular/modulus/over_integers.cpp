#include "modular/modulus/over_integers.hpp"

#include <cmath>

#include "poly/polynomial_rows.hpp"

namespace truncres::detail {
namespace {

mpq_class balanced(const mpq_class& residue, const mpz_class& n) {
  mpq_class result(residue.get_num() % n);
  if (2 * result.get_num() > n) result.get_num() -= n;
  return result;
}

Polynomial as_integers(const Polynomial& a, std::size_t columns, const mpz_class& n,
                       Context& context) {
  Polynomial result{Field(0)};
  PolynomialRows::visit(a, [&](const auto& rows) {
    for (std::size_t j = rows.size(); j-- > 0;) {
      std::vector<mpq_class> row(std::min(rows[j].size(), columns));
      for (std::size_t i = 0; i < row.size(); ++i) {
        if (i % 1024 == 0) context.checkpoint();
        if (rows[j][i] != 0) row[i] = balanced(rows[j][i], n);
      }
      result.set_row(j, std::move(row));
    }
  });
  return result;
}

}  // namespace

OverIntegers::OverIntegers(const Instance& instance, const mpz_class& divisor, Context& context)
    : charge_(context.memory(), static_cast<std::size_t>(instance.entries_read()),
              number_bytes(mpz_sizeinbase(divisor.get_mpz_t(), 2))),
      p_(as_integers(instance.p.plain(), instance.columns_read, divisor, context)),
      q_(instance.has_second_operand()
             ? as_integers(instance.q.plain(), instance.columns_read, divisor, context)
             : Polynomial(p_.field())),
      instance_(instance) {
  instance_.p = p_;
  instance_.q = instance.has_second_operand() ? q_ : p_;
  // A point that becomes 0 keeps its place, since the supports are those of a shifted instance.
  if (instance.is_shifted()) {
    instance_.at[0] = balanced(instance.at[0], divisor);
    if (instance_.at[0] == 0) instance_.at[0] = divisor;
  }
}

double bits_over_integers(const Instance& instance, const mpz_class& divisor) {
  const auto bits = static_cast<double>(mpz_sizeinbase(divisor.get_mpz_t(), 2));
  const auto rows = static_cast<double>(instance.m + instance.n);
  const double point_bits = instance.is_shifted() ? static_cast<double>(instance.degree_bound) : 0;
  return rows * (bits + std::log2(instance.entries_read() + 1) / 2) + point_bits * bits + 8;
}

}  // namespace truncres::detail
