#include "text/lexical/numeral.hpp"

#include <cmath>
#include <string>

#include "poly/sparse/counted_list.hpp"

namespace truncres::text {
namespace {

std::string_view without_leading_zeros(std::string_view digits, Quota& quota) {
  return digits.substr(skip_while(quota, digits, 0, [](char digit) { return digit == '0'; }));
}

}  // namespace

mpq_class Numeral::value(Quota& quota) const {
  const std::string_view leading = without_leading_zeros(whole, quota);
  const auto written = to_word(without_leading_zeros(exponent, quota)).value_or(UINT64_MAX);
  const auto places = static_cast<double>(fraction.size());
  const double shift = (negative_exponent ? -1 : 1) * static_cast<double>(written) - places;
  const double length = static_cast<double>(leading.size()) + places;
  quota.check_number_bits(std::max({length - 1, length - 1 + shift, -shift, 0.0}) *
                          std::log2(base));

  std::string digits = "0";
  digits.append(leading).append(fraction);
  mpq_class number;
  number.get_num().set_str(digits, base);
  if (shift != 0) {
    mpz_class scale;
    mpz_ui_pow_ui(scale.get_mpz_t(), 10, sparse::saturate(std::abs(shift)));
    (shift > 0 ? number.get_num() : number.get_den()) *= scale;
    number.canonicalize();
  }
  quota.work(sparse::limbs(number) + digits.size());
  return number;
}

}  // namespace truncres::text
