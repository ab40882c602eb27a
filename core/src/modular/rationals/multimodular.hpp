#pragma once

#include <optional>
#include <type_traits>
#include <vector>

#include "kernel/primes.hpp"
#include "modular/rationals/prime_images.hpp"

namespace truncres::detail {

/// How many bits of primes a proof still needs, or nothing once it stands. 0 asks for one prime.
using MissingBits = std::optional<double>;

[[nodiscard]] inline MissingBits if_positive(double bits) {
  return bits > 0 ? MissingBits(bits) : std::nullopt;
}

/// The loop over primes, for any computation over the rationals or a number field.
class Multimodular {
 public:
  struct Options {
    /// Of the work in one image.
    double nanoseconds = 0;
    /// Whether primes come with roots, for as long as such primes can be found.
    bool splits = false;
    /// The room for PrimeImages::integers. What they write lives as long as this.
    std::size_t integers = 0;
    /// The progress that a round of primes makes, as a share of what is left.
    double share = 0.95;
  };

  /// The arguments must outlive this.
  Multimodular(const Inputs& inputs, Context& context)
      : context_(context), cleared_(inputs, context) {}

  [[nodiscard]] const ClearedInputs& cleared() const { return cleared_; }

  /// Primes with a product of this many bits determine an integral element of this size.
  [[nodiscard]] double bits_for_size(double log2_size) const {
    constexpr double sign_and_rounding = 2;
    return std::max(log2_size, 0.0) + cleared_.number_field.coordinate_bits() + sign_and_rounding;
  }

  /// Takes rounds of unused primes, none of which divides a denominator, for as long as bits are
  /// missing. Calls compute(images) for each prime, on several threads if there are any, and then
  /// record(prime, outcome) in order. A prime that meets a ZeroDivisor is passed over; only
  /// finitely many can.
  template <class Compute, class Record>
  void run(const Options& options, FunctionRef<MissingBits()> missing, const Compute& compute,
           const Record& record) {
    using Outcome = std::optional<std::invoke_result_t<Compute, PrimeImages&>>;
    while (const MissingBits bits = missing()) {
      const Context::Stage stage(context_, *bits > 0 ? options.share : 0.05);
      const std::vector<ChosenPrime> primes = take_primes(*bits, options.splits);
      const Charge charge(context_.memory(), primes.size(), 2 * sizeof(Outcome));
      std::vector<Outcome> outcomes(primes.size());
      for_primes(primes, options,
                 [&](std::size_t i, PrimeImages& images) { outcomes[i].emplace(compute(images)); });
      for (std::size_t i = 0; i < primes.size(); ++i) {
        if (Outcome& outcome = outcomes[i]) record(primes[i].value, std::move(*outcome));
      }
    }
  }

 private:
  [[nodiscard]] std::vector<ChosenPrime> take_primes(double bits, bool wants_roots);
  void for_primes(std::span<const ChosenPrime> primes, const Options& options,
                  FunctionRef<void(std::size_t, PrimeImages&)> work);

  Context& context_;
  ClearedInputs cleared_;
  TransformPrimes primes_ = TransformPrimes::for_rationals();
  std::size_t passed_over_ = 0;
  std::vector<Storage> rooms_;
};

/// The same `count` integers modulo each of several primes.
struct ResidueTable {
  std::size_t count = 0;
  std::vector<Word> primes{};
  std::vector<Word*> rows{};

  void add(Word prime, Word* row) {
    primes.push_back(prime);
    rows.push_back(row);
  }

  /// Writes each integer over the denominator.
  void reconstruct(Context& context, const mpz_class& denominator, CoefficientSlots slot) const;
};

/// A lower bound on log2 of the product.
[[nodiscard]] double product_bits(std::span<const Word> primes);

}  // namespace truncres::detail
