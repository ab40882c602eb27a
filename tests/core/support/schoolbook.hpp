// For the tests of sparse arithmetic and of expanding text: a plain product, and random operands.
#pragma once

#include <cstdint>
#include <random>
#include <truncres/polynomial.hpp>
#include <utility>
#include <vector>

namespace truncres::plain {

inline const std::vector<Field> fields{Field(0),
                                       Field(2),
                                       Field(3),
                                       Field(998244353),
                                       Field(mpz_class("18446744073709551557")),
                                       Field((mpz_class(1) << 127) - 1)};

inline std::vector<Term> terms_of(const Polynomial& polynomial) {
  std::vector<Term> terms;
  for (std::size_t j = 0; std::cmp_less_equal(j, polynomial.degree_y()); ++j) {
    for (std::size_t i = 0; std::cmp_less_equal(i, polynomial.row_degree(j)); ++i) {
      if (mpq_class c = polynomial.coefficient(i, j); c != 0) terms.push_back({c, i, j});
    }
  }
  return terms;
}

/// The reference, which shares no arithmetic with the code under test.
inline Polynomial schoolbook(const Polynomial& a, const Polynomial& b) {
  Polynomial product(a.field());
  const std::vector<Term> right = terms_of(b);
  for (const Term& s : terms_of(a)) {
    for (const Term& t : right) {
      product.add_term(s.coefficient * t.coefficient, s.x_exponent + t.x_exponent,
                       s.y_exponent + t.y_exponent);
    }
  }
  return product;
}

class Dice {
 public:
  explicit Dice(unsigned seed) : words_(seed) {}

  std::uint32_t below(std::uint32_t bound) { return static_cast<std::uint32_t>(words_() % bound); }

  /// Often of all ones, which fills a slot to the brim.
  mpz_class integer(std::uint32_t limbs) {
    const bool full = below(2) == 0;
    mpz_class value;
    for (std::uint32_t i = 0; i < limbs; ++i)
      value = (value << 64) + (full ? UINT64_MAX : words_());
    value >>= below(64);
    return below(2) == 0 ? value : -value;
  }

 private:
  std::mt19937_64 words_;
};

}  // namespace truncres::plain
