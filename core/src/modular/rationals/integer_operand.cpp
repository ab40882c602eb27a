#include "modular/rationals/integer_operand.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "modular/rationals/number_field.hpp"

namespace truncres::detail {
namespace {

// Sums are kept above this, which keeps them upper bounds where a double would underflow.
constexpr double least_magnitude = 0x1p-400;

// Correlating rows takes time quadratic in their length.
constexpr std::size_t longest_correlation = 256;

std::size_t bits(const mpz_class& a) { return mpz_sizeinbase(a.get_mpz_t(), 2); }

/// |a| / 2^scale, at least least_magnitude.
double scaled_magnitude(const mpz_class& a, long scale) {
  long exponent = 0;
  const double mantissa = std::abs(mpz_get_d_2exp(&exponent, a.get_mpz_t()));
  return std::ldexp(mantissa, static_cast<int>(std::max(exponent - scale, -399L)));
}

}  // namespace

IntegerOperand::IntegerOperand(Context& context, const Polynomial& a,
                               std::span<const std::size_t> lengths)
    : degree_x_(std::max<std::size_t>(std::ranges::max(lengths), 1) - 1), lengths_(lengths) {
  const auto& rows = PolynomialRows::numbers(a);
  const auto each_entry = [&](const auto& visit) {
    static const mpq_class zero;
    std::size_t work = 0;
    for (std::size_t j = 0; j < lengths.size(); ++j) {
      const std::span row = j < rows.size() ? rows[j] : std::span<const mpq_class>();
      for (std::size_t i = 0; i < lengths[j]; ++i) {
        const mpq_class& entry = i < row.size() ? row[i] : zero;
        work += mpz_size(denominator_.get_mpz_t()) + mpz_size(entry.get_num_mpz_t());
        if (work > 8192) {
          context.checkpoint();
          work = 0;
        }
        visit(entry);
      }
    }
  };

  std::size_t count = 0;
  std::size_t non_zero = 0;
  std::size_t numerator_limbs = 0;
  each_entry([&](const mpq_class& entry) {
    if (entry.get_den() != 1) denominator_ = lcm(denominator_, entry.get_den());
    ++count;
    non_zero += sgn(entry) != 0 ? 1 : 0;
    numerator_limbs += mpz_size(entry.get_num_mpz_t());
  });
  small_charge_ = Charge(context.memory(), count, sizeof(std::int64_t));
  if (denominator_ != 1 || numerator_limbs > non_zero) {
    const std::size_t average = 64 * (numerator_limbs / non_zero + 1);
    large_charge_ = Charge(context.memory(), non_zero, number_bytes(average + bits(denominator_)));
  }

  small_.reserve(count);
  const bool integral = denominator_ == 1;
  mpz_class scaled;
  each_entry([&](const mpq_class& entry) {
    const bool as_it_is = integral || sgn(entry) == 0;
    if (!as_it_is) scaled = denominator_ / entry.get_den() * entry.get_num();
    const mpz_class& integer = as_it_is ? entry.get_num() : scaled;
    const bool is_small = integer.fits_slong_p();
    if (!is_small) large_.emplace_back(small_.size(), integer);
    small_.push_back(is_small ? integer.get_si() : 0);
  });
}

Vector IntegerOperand::reduce(const Ring& field, Word prime) const {
  const auto p = static_cast<std::int64_t>(prime);
  Vector residues = field.uninitialised(small_.size());
  Word* words = residues.words();
  field.context().for_ranges(small_.size(), 1, [&, p](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      std::int64_t value = small_[i];
      if (value <= -p || value >= p) [[unlikely]] {
        value %= p;
      }
      words[i] = value + (p & value >> 63);
    }
  });
  for (std::size_t i = 0; i < large_.size(); ++i) {
    if (i % 64 == 63) field.context().checkpoint();
    words[large_[i].first] = mpz_fdiv_ui(large_[i].second.get_mpz_t(), p);
  }
  return residues;
}

// The square is a trigonometric polynomial, whose coefficients are the rows' autocorrelations added
// up. Mixed signs cancel in them, which saves a few bits for each row of the Sylvester matrix.
double IntegerOperand::squared_norm_on_circle(long scale) const {
  const double small_unit = scaled_magnitude(1, scale);
  std::vector<double> correlations(degree_x_ + 1);
  std::vector<double> row(degree_x_ + 1);
  std::size_t index = 0;
  auto large = large_.begin();
  for (const std::size_t length : lengths_) {
    for (std::size_t i = 0; i < length; ++i, ++index) {
      row[i] = static_cast<double>(small_[index]) * small_unit;
      if (large == large_.end() || large->first != index) continue;
      row[i] = sgn(large->second) * scaled_magnitude(large->second, scale);
      ++large;
    }
    for (std::size_t i = 0; i < length; ++i) {
      for (std::size_t d = 0; i + d < length; ++d) correlations[d] += row[i] * row[i + d];
    }
  }
  double sum = -correlations[0];
  for (const double correlation : correlations) sum += 2 * std::abs(correlation);
  return sum;
}

PerRadius IntegerOperand::log2_norms(std::optional<double> centre, bool may_cancel) const {
  long scale = 0;
  for (const auto& entry : large_) scale = std::max(scale, static_cast<long>(bits(entry.second)));
  const double small_unit = scaled_magnitude(1, scale);

  // Within the unit circle the sums over x are evaluated; beyond it, bounded by the top power.
  PerRadius reach{};
  PerRadius radius{};
  for (std::size_t r = 0; r < reach.size(); ++r) {
    reach[r] = centre ? log2_sum(*centre, log_radii[r]) : log_radii[r];
    radius[r] = std::exp2(std::min(reach[r], 0.0));
  }
  PerRadius squares{};
  std::size_t index = small_.size();
  auto large = large_.rbegin();
  for (std::size_t j = lengths_.size(); j-- > 0;) {
    PerRadius sum{};
    for (std::size_t i = 0; i < lengths_[j]; ++i) {
      const bool is_large = (--index, large != large_.rend() && large->first == index);
      const double size =
          least_magnitude + (is_large ? scaled_magnitude((large++)->second, scale)
                                      : std::abs(static_cast<double>(small_[index])) * small_unit);
      for (std::size_t r = 0; r < sum.size(); ++r) sum[r] = sum[r] * radius[r] + size;
    }
    for (std::size_t r = 0; r < sum.size(); ++r) squares[r] += sum[r] * sum[r];
  }

  if (may_cancel && !centre && degree_x_ <= longest_correlation) {
    squares[0] = std::min(squares[0], squared_norm_on_circle(scale) + 1e-5 * squares[0]);
  }

  PerRadius norms{};
  for (std::size_t r = 0; r < norms.size(); ++r) {
    // The margin covers the rounding in 2^32 steps, as the one above does where terms cancel.
    norms[r] = std::log2(squares[r] + least_magnitude * least_magnitude) / 2 +
               static_cast<double>(scale) + 1e-4 +
               std::max(reach[r], 0.0) * static_cast<double>(degree_x_);
  }
  return norms;
}

}  // namespace truncres::detail
