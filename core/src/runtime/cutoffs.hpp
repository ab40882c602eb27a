#pragma once

#include <cstddef>

namespace truncres::detail {

/// Where one method takes over from another. Any values (positive, but for percentages) give the
/// same results; the defaults come within a few percent of the best that `./run tune` finds on an
/// AMD EPYC with AVX-512.
struct Cutoffs {
  /// A product goes through transforms once its shorter factor has this many coefficients.
  std::size_t transform_product = 24;
  /// A bivariate product is transformed along each variable in turn from this length in y on;
  /// below, it is packed into one univariate product.
  std::size_t two_pass_product = 32;
  /// A convolution along x goes through transforms from this many terms for each output on.
  std::size_t transform_convolution = 24;
  /// Euclid's algorithm on series gives way to the Sylvester system from this lower degree in y on.
  std::size_t sylvester_system = 26;
  /// Below this many terms, Euclid's algorithm gives way at a third of that degree, since its many
  /// short products leave the vector registers half empty.
  std::size_t short_series = 64;
  /// A monic polynomial is divided by along x, and not row by row, from this degree on.
  std::size_t column_division = 32;
  /// It is also divided by along x unless the terms outnumber its degree by more than this: what
  /// handling a row costs, counted in terms.
  std::size_t row_overhead = 2;
  /// Hensel lifting corrects one factor alone if the polynomial has this many times its degree.
  std::size_t lone_factor = 4;
  /// Division row by row goes through transforms from this many terms on.
  std::size_t transform_rows = 16;
  /// Division uses a series inverse once quotient and divisor both have this many coefficients.
  std::size_t newton_division = 192;
  /// The half-gcd recurses from this degree on: for moduli of one word, and for longer ones.
  std::size_t half_gcd = 192;
  std::size_t big_half_gcd = 16;
  /// The differential equation is split in halves from this many terms on.
  std::size_t split_recurrence = 32;
  /// A Taylor shift is split in halves from this many terms on.
  std::size_t split_shift = 96;
  /// From this degree of an extension on, its elements are handled one by one, and not a coordinate
  /// of many at a time.
  std::size_t long_extension = 17;
  /// Such elements are multiplied through transforms from this many coordinates on.
  std::size_t transform_element = 40;
  /// Evaluation is chosen if the cost model puts it below this percentage of the series method.
  std::size_t evaluation_percent = 100;
  /// The sparse method is given up once it has cost this percentage of the best dense one.
  std::size_t sparse_percent = 11;
  /// A number field is split by its primes if finding them costs below this percentage of the gain.
  std::size_t split_percent = 100;
  /// Modulo a prime power, the integers are chosen if they cost below this percentage of a lift.
  std::size_t integer_percent = 100;
  /// One call to a transform kernel covers at most this many doubles, so that it ends promptly.
  std::size_t uninterrupted_transform = std::size_t{1} << 20;
  /// A loop is shared among threads from this many nanoseconds of estimated work on.
  std::size_t shared_loop = 12'000;
};

}  // namespace truncres::detail
