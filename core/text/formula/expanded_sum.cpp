#include "text/formula/expanded_sum.hpp"

#include <algorithm>
#include <utility>

#include "text/lexical/symbols.hpp"

namespace truncres::text {

ExpandedSum::ExpandedSum(const Scope& scope, Quota& quota)
    : scope_(scope),
      quota_(quota),
      generator_(scope.written_names().generator),
      monomial_(scope.algebra.names()) {}

bool ExpandedSum::next() {
  quota_.work(1 + monomial_.size() / 8);
  const std::size_t begin = at_;
  if (scan_term()) return true;
  at_ = begin;
  return false;
}

bool ExpandedSum::scan_term() {
  negative_ = accept('-');
  if (!negative_) accept('+');
  accept(' ');
  std::fill(monomial_.begin(), monomial_.end(), 0);
  numerator_ = scan_digits();
  denominator_ = {};
  if (numerator_.empty()) {
    numerator_ = "1";
    if (!scan_power()) return false;
  } else if (accept('/')) {
    denominator_ = scan_digits();
    if (denominator_.empty() || denominator_[0] == '0') return false;
  }
  while (accept('*')) {
    if (!scan_power()) return false;
  }
  accept(' ');
  return at_ == text_.size() || text_[at_] == '+' || text_[at_] == '-';
}

bool ExpandedSum::scan_power() {
  const std::size_t begin = at_;
  at_ = skip_while(quota_, text_, at_, [](char c) { return is_alphanumeric(c) || c == '_'; });
  const std::string_view word = text_.substr(begin, at_ - begin);
  if (word.empty()) return false;
  std::size_t place = 0;
  std::size_t highest = scope_.algebra.degree() - 1;
  if (word.size() != generator_.size() || !has_prefix(word, generator_)) {
    const NameMatch name = scope_.names.match(word);
    if (name.role != Role::parameter || name.name.size() != word.size()) return false;
    place = scope_.place_of(name);
    highest = quota_.degree_limit();
  }
  const std::string_view digits = accept('^') ? scan_digits() : "1";
  const std::uint64_t exponent = to_word(digits).value_or(UINT64_MAX);
  if (digits.empty() || exponent > highest || monomial_[place] != 0) return false;
  monomial_[place] = static_cast<std::uint32_t>(exponent);
  return true;
}

std::string_view ExpandedSum::scan_digits() {
  const std::size_t begin = std::exchange(at_, skip_digits(text_, at_));
  return text_.substr(begin, at_ - begin);
}

bool ExpandedSum::accept(char wanted) {
  if (byte_at(text_, at_) != wanted) return false;
  ++at_;
  return true;
}

}  // namespace truncres::text
