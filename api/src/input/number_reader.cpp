#include "input/number_reader.hpp"

#include "api/problem.hpp"
#include "text/interface.hpp"

namespace truncres::api {

std::uint32_t NumberReader::exponent() {
  if (const auto word = scan(); word && !plain_.negative) return quota_.checked_degree(*word);
  const mpq_class number = value(false);
  if (number < 0 || number.get_den() != 1) {
    throw Problem(problems::invalid_request,
                  "an exponent must be a whole number, 0 or more, not " +
                      text::excerpt(number.get_str()) +
                      "; a term is [coefficient, exponent of x, exponent of y]");
  }
  if (!number.get_num().fits_ulong_p()) {
    throw over_limit("the degree", text::excerpt(number.get_str()),
                     std::to_string(quota_.degree_limit()));
  }
  return quota_.checked_degree(number.get_num().get_ui());
}

std::optional<std::uint64_t> NumberReader::scan_string() {
  if (json_.peek() != JsonType::string) {
    throw Problem(problems::invalid_request,
                  R"(expected a number, such as 7, 0.5 or "-3/4", but found )" +
                      text::excerpt(json_.skip_value()));
  }
  formula_ = json_.string(buffer_);
  plain_ = {.negative = formula_.starts_with('-')};
  const std::string_view digits = formula_.substr(plain_.negative ? 1 : 0);
  if (digits.empty() || text::skip_digits(digits, 0) != digits.size()) return std::nullopt;
  plain_.magnitude.whole = digits;
  return text::to_word(digits);
}

Coordinates NumberReader::element() {
  scan();
  return may_hold_names() ? text::parse_element(formula_, scope_, quota_)
                          : text::to_element(value(true), scope_.algebra);
}

mpq_class NumberReader::value(bool is_coefficient) const {
  if (plain_.magnitude.whole.empty()) {
    text::Scope numbers(scope_.algebra.field());
    return text::parse_constant(formula_, is_coefficient ? scope_ : numbers, quota_);
  }
  const auto word = plain_.magnitude.word();
  mpq_class number = word ? mpq_class(*word) : plain_.magnitude.value(quota_);
  if (plain_.negative) number = -number;
  return number;
}

}  // namespace truncres::api
