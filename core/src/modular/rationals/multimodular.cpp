#include "modular/rationals/multimodular.hpp"

#include <cmath>

#include "modular/crt.hpp"
#include "modular/rationals/splitting.hpp"

namespace truncres::detail {

std::vector<ChosenPrime> Multimodular::take_primes(double bits, bool wants_roots) {
  // Leaves half of the transform primes to a computation that has to do without roots.
  constexpr std::size_t most_passed_over = 1'000'000;
  const Charge list(context_.memory(), static_cast<std::size_t>(std::clamp(bits, 0.0, 0x1p60)), 3);
  const mpz_class scale = cleared_.number_field.scale(1);
  const std::array<const mpz_class*, 4> denominators{
      &cleared_.p.denominator(), &cleared_.last().denominator(), &cleared_.at_denominator, &scale};
  std::vector<ChosenPrime> chosen;
  for (std::size_t tried = 1; chosen.empty() || bits > 0; ++tried) {
    if (tried % 64 == 0) context_.checkpoint();
    ChosenPrime prime{primes_.next()};
    const auto is_multiple = [&](const mpz_class* a) {
      return *a != 1 && mpz_divisible_ui_p(a->get_mpz_t(), prime.value) != 0;
    };
    if (std::ranges::any_of(denominators, is_multiple)) continue;
    if (wants_roots && passed_over_ < most_passed_over) {
      const WordModulus p(prime.value);
      prime.roots = all_roots(cleared_.number_field.modulo(p), p);
      if (prime.roots.empty()) {
        ++passed_over_;
        continue;
      }
    }
    bits -= product_bits({&prime.value, 1});
    chosen.push_back(std::move(prime));
  }
  return chosen;
}

void Multimodular::for_primes(std::span<const ChosenPrime> primes, const Options& options,
                              FunctionRef<void(std::size_t, PrimeImages&)> work) {
  Word* const room = rooms_
                         .emplace_back(context_.memory(), primes.size(),
                                       checked_size(options.integers, sizeof(Word)))
                         .data<Word>();
  const auto at_prime = [&](std::size_t i, Context& context) {
    try {
      PrimeImages images(cleared_, primes[i], room + i * options.integers, context);
      work(i, images);
    } catch (const ZeroDivisor&) {
      // The prime divides the norm of an element that is not zero.
    }
  };
  if (primes.size() == 1) return at_prime(0, context_);
  const Context::Stage stage(context_, 1);
  const auto images = static_cast<double>(std::max<std::size_t>(primes[0].roots.size(), 1));
  const auto nanoseconds = static_cast<std::size_t>(std::min(images * options.nanoseconds, 1e9));
  context_.for_ranges(primes.size(), nanoseconds, [&](std::size_t begin, std::size_t end) {
    Context part = Context::part_of(context_);
    for (std::size_t i = begin; i < end; ++i) at_prime(i, part);
    stage.advance(end, primes.size());
  });
}

void ResidueTable::reconstruct(Context& context, const mpz_class& denominator,
                               CoefficientSlots slot) const {
  const auto is_zero = [&](std::size_t j) {
    return std::ranges::all_of(rows, [j](const Word* row) { return row[j] == 0; });
  };
  std::size_t non_zero = 0;
  for (std::size_t j = 0; j < count; ++j) non_zero += is_zero(j) ? 0 : 1;
  const Charge digits(context.memory(), non_zero,
                      (primes.size() + mpz_size(denominator.get_mpz_t())) * sizeof(Word));
  const Crt crt(context, primes);
  const Context::Stage stage(context, 1);
  const std::size_t nanoseconds = 200 + primes.size() * (30 + primes.size());
  context.for_ranges(count, nanoseconds, [&](std::size_t begin, std::size_t end) {
    for (std::size_t j = begin; j < end; ++j) {
      if (is_zero(j)) continue;
      mpq_class& fraction = slot(j);
      fraction.get_num() = crt.combine([&](std::size_t i) { return rows[i][j]; });
      if (denominator == 1) continue;
      fraction.get_den() = denominator;
      fraction.canonicalize();
    }
    stage.advance(end, count);
  });
}

double product_bits(std::span<const Word> primes) {
  double bits = 0;
  for (const Word prime : primes) bits += std::log2(static_cast<double>(prime)) - 1e-6;
  return bits;
}

}  // namespace truncres::detail
