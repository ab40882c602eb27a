#include "modular/rationals/splitting.hpp"

#include <NTL/lzz_pXFactoring.h>

#include <algorithm>
#include <array>
#include <bit>

#include "runtime/abortable.hpp"

namespace truncres::detail {
namespace {

/// Whether a^p = a modulo T. Most primes fail, so this avoids the set-up that NTL would need.
bool splits(std::span<const Word> t, const WordModulus& p) {
  const std::size_t n = t.size() - 1;
  using Element = std::array<Word, most_split_degree>;
  Element minus_t{};
  for (std::size_t j = 0; j < n; ++j) minus_t[j] = p.negate(t[j]);
  Element power{0, 1};
  for (Word bit = std::bit_floor(p.value()) / 2; bit != 0; bit /= 2) {
    const std::size_t shift = (p.value() & bit) != 0 ? 1 : 0;
    std::array<DoubleWord, 2 * most_split_degree> sums;
    std::fill_n(sums.begin(), 2 * n, 0);
    for (std::size_t i = 0; i < n; ++i) {
      sums[2 * i + shift] += DoubleWord{power[i]} * power[i];
      for (std::size_t j = 0; j < i; ++j)
        sums[i + j + shift] += DoubleWord{power[i] + power[i]} * power[j];
    }
    for (std::size_t top = 2 * n - 1 + shift; top-- > n;) {
      const Word lead = p.reduce(sums[top]);
      for (std::size_t j = 0; j < n; ++j) sums[top - n + j] += DoubleWord{lead} * minus_t[j];
    }
    for (std::size_t j = 0; j < n; ++j) power[j] = p.reduce(sums[j]);
  }
  return power == Element{0, 1};
}

}  // namespace

std::vector<Word> all_roots(std::span<const Word> t, const WordModulus& p) {
  if (!splits(t, p)) return {};
  before_abortable_call();
  const NTL::zz_pPush modulus(static_cast<long>(p.value()));
  NTL::zz_pX polynomial;
  for (long j = std::ssize(t); j-- > 0;) SetCoeff(polynomial, j, static_cast<long>(t[j]));
  std::vector<Word> roots;
  for (const NTL::zz_p& root : FindRoots(polynomial)) roots.push_back(rep(root));
  return roots;
}

}  // namespace truncres::detail
