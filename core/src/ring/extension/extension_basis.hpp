#pragma once

#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "ring/extension/extension_arithmetic.hpp"

namespace truncres::detail {

/// The bases of an extension of degree n, made on demand. An element is a polynomial in the
/// generator, and each channel of the base ring becomes one for each of about 2n points at which
/// that is evaluated. So sums of products come back as wide elements, and are reduced once.
class ExtensionBases {
 public:
  /// The arithmetic must outlive this.
  explicit ExtensionBases(const ExtensionArithmetic& arithmetic);

  /// As Ring::basis.
  const Basis& covering(std::size_t terms, std::size_t points);

 private:
  const ExtensionArithmetic& arithmetic_;
  /// Its high_powers, if it uses planes of words, and how many times reducing by them over the
  /// integers can enlarge a coordinate.
  std::vector<std::int64_t> high_powers_;
  double growth_ = 1;
  /// By the base ring's basis, and by whether interpolation also reduces.
  std::map<std::pair<const Basis*, bool>, std::unique_ptr<Basis>> bases_;
};

}  // namespace truncres::detail
