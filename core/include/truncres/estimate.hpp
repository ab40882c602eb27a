// What an operation would cost, found without running it: for admitting and ordering work.
#pragma once

#include <cstddef>
#include <string_view>
#include <truncres/operations.hpp>

namespace truncres {

enum class Operation { resultant, discriminant, leading_term, pseudo_inverse };

struct Estimate {
  /// On one core of a current server, for input that is regular at the point. An order of
  /// magnitude, no promise.
  double seconds = 0;
  /// The peak of working memory and result together, the operands apart, singular input included.
  /// Two cases can need more, and then Control::allow_memory hears of it: leading_term and
  /// pseudo_inverse, whose cost follows their answer, at a valuation past a few dozen; and
  /// operands that are several times shorter in x than the result, once they need over 128 MiB.
  std::size_t bytes = 0;
  /// The length of the result written in decimal, at most, except for a pseudo-inverse.
  std::size_t digits = 0;
  /// The name of the method, in static storage.
  std::string_view method;
};

/// The discriminant ignores q. Throws InvalidInput where the operation would. Sizes saturate
/// instead of overflowing. Linear in the operands at worst.
[[nodiscard]] Estimate estimate(Operation operation, const Polynomial& p, const Polynomial& q,
                                const Expansion& expansion = {}, unsigned threads = 1);

}  // namespace truncres
