#include "text/formula/plain_sum.hpp"

#include <cstddef>
#include <cstdint>
#include <utility>

#include "poly/sparse/scalars.hpp"
#include "poly/sparse/to_dense.hpp"
#include "text/lexical/numeral.hpp"

namespace truncres::text {
namespace {

class PlainSum {
 public:
  PlainSum(std::string_view text, const Scope& scope, Quota& quota)
      : text_(text),
        x_(scope.names.variable[0]),
        y_(scope.names.eliminate[0]),
        scalars_(scope.algebra.field(), quota),
        quota_(quota) {}

  std::optional<ParsedFormula> read() {
    sparse::Terms<sparse::WordScalars> terms(quota_);
    for (bool negative = accept('-');;) {
      quota_.work(8);
      WordTerm term{1};
      if (!read_term(term)) return std::nullopt;
      if (negative) scalars_.negate(term.coefficient);
      terms.push_back(term);
      if (at_ == text_.size()) return ParsedFormula{sparse::to_dense(scalars_, terms), saw_y_, {}};
      // The parser judges a sign with a space on one side only.
      const bool spaced = accept(' ');
      negative = accept('-');
      if ((!negative && !accept('+')) || spaced != accept(' ')) return std::nullopt;
    }
  }

 private:
  using WordTerm = sparse::SparseTerm<sparse::WordScalars>;

  bool read_term(WordTerm& term) {
    if (is_digit(byte_at(text_, at_))) {
      const std::optional<std::uint64_t> word = read_word();
      if (!word) return false;
      scalars_.assign(term.coefficient, *word);
      if (!accept('*')) return true;
    }
    bool has_x = false;
    bool has_y = false;
    do {
      const bool is_y = accept(y_);
      if ((!is_y && !accept(x_)) || std::exchange(is_y ? has_y : has_x, true)) return false;
      const std::optional<std::uint64_t> exponent = accept('^') ? read_word() : 1;
      if (!exponent || *exponent > quota_.degree_limit()) return false;
      (is_y ? term.y : term.x) = static_cast<std::uint32_t>(*exponent);
    } while (accept('*'));
    saw_y_ |= has_y;
    return true;
  }

  std::optional<std::uint64_t> read_word() {
    constexpr std::size_t longest = 20;
    const std::string_view rest = text_.substr(at_, longest + 4);
    const std::size_t length = skip_digits(rest, 0);
    if (length == 0 || length > longest || (length > 1 && rest[0] == '0')) return std::nullopt;
    at_ += length;
    return to_word(rest.substr(0, length));
  }

  bool accept(char wanted) {
    if (byte_at(text_, at_) != wanted) return false;
    ++at_;
    return true;
  }

  std::string_view text_;
  char x_;
  char y_;
  sparse::WordScalars scalars_;
  Quota& quota_;
  std::size_t at_ = 0;
  bool saw_y_ = false;
};

}  // namespace

std::optional<ParsedFormula> read_plain_sum(std::string_view text, const Scope& scope,
                                            Quota& quota) {
  const auto is_letter = [](std::string_view name) {
    return name.size() == 1 && is_ascii_letter(name[0]) && (name[0] | 0x20) != 'e';
  };
  if (!scope.algebra.field().is_word_size() || scope.algebra.names() != 0 ||
      !is_letter(scope.names.variable) || !is_letter(scope.names.eliminate)) {
    return std::nullopt;
  }
  return PlainSum(text, scope, quota).read();
}

}  // namespace truncres::text
