// Modulo a prime at which the minimal polynomial splits completely, a number field of degree n
// becomes n copies of a prime field, which is several times quicker than one extension.
#pragma once

#include <span>
#include <vector>

#include "kernel/word.hpp"
#include "plan/instance.hpp"
#include "runtime/cutoffs.hpp"

namespace truncres::detail {

/// Whether such primes repay the search for them, even if they are as rare as can be: one in n!.
[[nodiscard]] bool is_worth_splitting(const Instance& instance, const Cutoffs& cutoffs = {});

/// The roots of a monic T of degree 2 to 8, if it has that many modulo an odd prime below 2^50.
/// Otherwise none. Time: 100 n^2 products, and some 100 microseconds more if it has.
[[nodiscard]] std::vector<Word> all_roots(std::span<const Word> t, const WordModulus& p);

}  // namespace truncres::detail
