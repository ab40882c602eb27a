// The operations. Each is exact, and safe to call from many threads on any mix of fields.
//
// Res(P, Q) is the determinant of the Sylvester matrix in y with P's rows first, so that
// Res(y - a, y - b) = a - b. The degrees are those of P and Q before any truncation in x.
// If either is zero the resultant is 0; a non-zero c(x) against degree n gives c^n.
//
// Costs count field operations for degree d in y, up to logarithms. Over the rationals, multiply
// by the length of the result's coefficients in words.
//
// All throw InvalidInput if P and Q lie over different fields, if k is 0 or if `at` is not in the
// field, and the other errors of error.hpp as Control describes.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <string_view>
#include <truncres/control.hpp>
#include <truncres/error.hpp>
#include <truncres/polynomial.hpp>
#include <vector>

namespace truncres {

enum class Operation { resultant, discriminant, leading_term, pseudo_inverse };

/// Where to expand, and how far. Below, x stands for x - at.
struct Expansion {
  /// The number of terms; all of them if absent.
  std::optional<std::size_t> k{};
  mpq_class at{};
};

struct Series {
  /// Lowest first, reduced as by Field::reduce. Exactly k; without k, up to the last non-zero one.
  std::vector<mpq_class> coefficients;
  /// The index of the first non-zero coefficient, if there is one.
  std::optional<std::size_t> valuation;
  /// Whether a degree bound proves that no later term exists.
  bool exact = false;
};

/// A series without its zeros.
struct SparseSeries {
  /// Lowest first; each y_exponent is 0.
  std::vector<Term> terms;
  /// As in Series; false for a leading term.
  bool exact = false;
  /// What computed it, in static storage: "moroz-schost", "evaluation", "sparse", or "bounds" if
  /// the operands' exponents left nothing to compute.
  std::string_view method;
};

struct LeadingTerm {
  std::size_t valuation = 0;
  mpq_class coefficient;
};

/// u P + v Q = x^t modulo x^(t+1), where deg u < deg Q and deg v < deg P in y.
struct PseudoInverse {
  std::size_t t = 0;
  Polynomial u;
  Polynomial v;
};

/// Res(P, Q) modulo x^k. Time and memory: d k.
[[nodiscard]] Series resultant(const Polynomial& p, const Polynomial& q,
                               const Expansion& expansion = {}, const Control& control = {});

/// (-1)^(m(m-1)/2) Res(P, dP/dy) / lc(P) modulo x^k, where m is the degree of P in y and the
/// derivative counts as of degree m - 1. Throws InvalidInput if m < 1. Time and memory: d k.
[[nodiscard]] Series discriminant(const Polynomial& p, const Expansion& expansion = {},
                                  const Control& control = {});

/// The first non-zero term of Res(P, Q), or nothing if that is zero (modulo x^k, given k).
/// Time and memory: d times the valuation.
[[nodiscard]] std::optional<LeadingTerm> leading_term(const Polynomial& p, const Polynomial& q,
                                                      const Expansion& expansion = {},
                                                      const Control& control = {});

/// The resultant, the discriminant (which ignores q) or the leading term, in a form whose zeros
/// take no time or memory. Throws InvalidInput for Operation::pseudo_inverse.
[[nodiscard]] SparseSeries sparse_series(Operation operation, const Polynomial& p,
                                         const Polynomial& q, const Expansion& expansion = {},
                                         const Control& control = {});

/// The pseudo-inverse with the least t, or nothing if none exists (with t < k, given k).
/// Time and memory: d t.
[[nodiscard]] std::optional<PseudoInverse> pseudo_inverse(const Polynomial& p, const Polynomial& q,
                                                          const Expansion& expansion = {},
                                                          const Control& control = {});

}  // namespace truncres
