#include "poly/ben_or.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

#include "kernel/word.hpp"

namespace truncres::detail {
namespace {

/// The lowest coefficient first. The last is not zero.
using WordPolynomial = std::vector<Word>;

/// Of the cube of the degree times the logarithm of the prime.
constexpr std::size_t most_ben_or_work = 50'000;

/// Replaces a by a remainder modulo b, up to a unit, which spares an inverse unless b is monic.
void pseudo_reduce(WordPolynomial& a, const WordPolynomial& b, const WordModulus& p) {
  while (a.size() >= b.size() || (!a.empty() && a.back() == 0)) {
    const Word lead = a.back();
    a.pop_back();
    if (lead == 0) continue;
    if (b.back() != 1) {
      for (Word& c : a) c = p.multiply(c, b.back());
    }
    Word* tail = a.data() + a.size() - (b.size() - 1);
    for (std::size_t i = 0; i + 1 < b.size(); ++i) {
      tail[i] = p.subtract(tail[i], p.multiply(lead, b[i]));
    }
  }
}

WordPolynomial product_modulo(const WordPolynomial& a, const WordPolynomial& b,
                              const WordPolynomial& monic, const WordModulus& p) {
  WordPolynomial product(a.size() + b.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) {
      product[i + j] = p.add(product[i + j], p.multiply(a[i], b[j]));
    }
  }
  pseudo_reduce(product, monic, p);
  return product;
}

/// A factor of degree i would divide a^(p^i) - a, and some factor has at most half the degree.
bool passes_ben_or(const WordPolynomial& monic, const WordModulus& p) {
  WordPolynomial power{0, 1};
  for (std::size_t i = 1; 2 * i < monic.size(); ++i) {
    const WordPolynomial base = power;
    for (Word bit = std::bit_floor(p.value()) / 2; bit != 0; bit /= 2) {
      power = product_modulo(power, power, monic, p);
      if ((p.value() & bit) != 0) power = product_modulo(power, base, monic, p);
    }
    WordPolynomial rest = power;
    rest.resize(monic.size());
    rest[1] = p.subtract(rest[1], 1);
    WordPolynomial divisor = monic;
    for (pseudo_reduce(rest, divisor, p); !rest.empty(); pseudo_reduce(rest, divisor, p)) {
      rest.swap(divisor);
    }
    if (divisor.size() > 1) return false;
  }
  return true;
}

bool is_irreducible_modulo(Word prime, const Coordinates& polynomial) {
  const std::size_t n = polynomial.size() - 1;
  const auto squarings = static_cast<std::size_t>(std::bit_width(prime)) - 1;
  if (n * n * n * squarings > most_ben_or_work) return false;
  const WordModulus p(prime);
  WordPolynomial image;
  for (const mpq_class& c : polynomial) {
    const Word inverse = p.invert(mpz_fdiv_ui(c.get_den_mpz_t(), prime));
    if (inverse == 0) return false;
    image.push_back(p.multiply(mpz_fdiv_ui(c.get_num_mpz_t(), prime), inverse));
  }
  const Word inverse = p.invert(image.back());
  for (Word& c : image) c = p.multiply(c, inverse);
  return inverse != 0 && passes_ben_or(image, p);
}

}  // namespace

bool is_plainly_irreducible(const Field& field, const Coordinates& polynomial) {
  if (!field.is_rational()) {
    return field.is_word_size() &&
           is_irreducible_modulo(field.characteristic().get_ui(), polynomial);
  }
  // By Gauss's lemma, factors over the rationals would stay factors modulo the prime.
  constexpr std::array<Word, 10> primes{2, 3, 5, 7, 11, 13, 17, 19, 23, 29};
  return std::ranges::any_of(primes, [&](Word p) { return is_irreducible_modulo(p, polynomial); });
}

}  // namespace truncres::detail
