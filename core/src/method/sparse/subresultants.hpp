// Resultants in y of sparse polynomials, by the subresultant remainder sequence. The time follows
// the numbers of terms in the remainders and not the degrees, and is hopeless on dense operands.
#pragma once

#include <cstddef>
#include <map>

#include "poly/sparse/terms.hpp"
#include "runtime/function_ref.hpp"

namespace truncres::sparse {

struct SequenceOptions {
  /// The result has to be right modulo x^columns only, and may or may not have later terms.
  std::size_t columns = SIZE_MAX;
  /// Whether to divide by no constants but 1 and -1 unless the quotient is known to be integral.
  /// Over the rationals this is required, and so are integer coefficients.
  bool keeps_integers = false;
  /// Hears the lower degree in y after each division.
  detail::FunctionRef<void(std::size_t)> report;
  /// Whether to reduce by the minimal polynomial on the way, which must not break `keeps_integers`.
  /// The result may be unreduced in any case.
  bool reduces = false;
};

/// Subresultants by their indices, as intersection.hpp defines them. Zeros may be left out.
template <class Scalars>
using SparseChain = std::map<std::size_t, Terms<Scalars>>;

/// For combined operands that are not zero. The result is combined.
template <class Scalars>
[[nodiscard]] Terms<Scalars> sparse_resultant(const Scalars& scalars, Terms<Scalars> p,
                                              Terms<Scalars> q, const SequenceOptions& options);

/// For a combined operand of positive degree in y.
template <class Scalars>
[[nodiscard]] Terms<Scalars> sparse_discriminant(const Scalars& scalars, Terms<Scalars> p,
                                                 const SequenceOptions& options);

/// Those from `lowest` to `highest`, which is below both degrees in y. For Named scalars.
template <class Scalars>
[[nodiscard]] SparseChain<Scalars> sparse_subresultants(const Scalars& scalars, Terms<Scalars> p,
                                                        Terms<Scalars> q, std::size_t lowest,
                                                        std::size_t highest,
                                                        const SequenceOptions& options);

}  // namespace truncres::sparse
