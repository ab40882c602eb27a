#include "input/listed_polynomial.hpp"

#include <algorithm>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "api/problem.hpp"
#include "input/members.hpp"
#include "input/number_reader.hpp"
#include "input/part_collector.hpp"
#include "text/interface.hpp"

namespace truncres::api {
namespace {

constexpr std::string_view forms =
    R"(give text, or {"dense": rows} where rows[j][i] goes with y^j x^i, )"
    R"(or {"terms": [[c, i, j], ...]} for the terms c x^i y^j)";

[[noreturn]] void refuse_form(const std::string& reason) {
  throw Problem(problems::invalid_request, reason + "; " + std::string(forms));
}

/// Both forms are a list of lists. This walks one, and knows where it is for the sake of errors.
template <class Scalars>
class ListReader {
 public:
  ListReader(JsonScanner& json, text::Scope& scope, Quota& quota)
      : json_(json),
        scope_(scope),
        scalars_(scope.algebra.field(), quota),
        numbers_(json, scope, quota),
        quota_(quota) {}

  text::CountedOperand read(std::string_view form, const std::string& pointer) {
    try {
      if (form == "terms") return read_terms();
      return scope_.algebra.names() == 0 ? text::CountedOperand(read_dense())
                                         : read_dense_with_names();
    } catch (const std::exception&) {
      std::string place = pointer + "/" + std::string(form);
      for (const std::ptrdiff_t index : {outer_, inner_}) {
        if (index >= 0) place += "/" + std::to_string(index);
      }
      rethrow_at(place);
    }
  }

 private:
  using Element = typename Scalars::Element;

  /// Calls `read_entry` for each entry of the list that comes next, counting them in `index`.
  template <class Read>
  void for_each(std::ptrdiff_t& index, Read read_entry) {
    if (json_.peek() != JsonType::array) {
      refuse_form("expected a list but found " + text::excerpt(json_.skip_value()));
    }
    for (bool more = json_.enter('['); more; more = json_.next(']')) {
      ++index;
      read_entry();
    }
    index = -1;
  }

  text::CountedPolynomial read_dense() {
    text::CountedPolynomial operand{Polynomial(scalars_.field())};
    for_each(outer_, [&] {
      const std::uint32_t y_exponent = quota_.checked_degree(outer_);
      std::vector<Element> row;
      const auto make_room = [&](std::size_t entries) {
        operand.charge(quota_, (entries - row.size()) * sizeof(Element));
        row.reserve(entries);
      };
      operand.charge(quota_, text::row_overhead);
      make_room(std::min(json_.guess_length(), quota_.degree_limit() + 1));
      text::Reservation while_storing(quota_);
      for_each(inner_, [&] {
        static_cast<void>(quota_.checked_degree(inner_));
        if (row.size() == row.capacity()) make_room(2 * row.size());
        numbers_.read(scalars_, row.emplace_back());
        if (const std::size_t bytes = text::heap_bytes(row.back()); bytes != 0) {
          operand.charge(quota_, bytes);
          while_storing.add(sizeof(Element) + bytes);
        }
      });
      scalars_.store(operand.polynomial, y_exponent, std::move(row));
    });
    return operand;
  }

  text::CountedOperand read_dense_with_names() {
    PartCollector<Scalars> parts(scalars_, scope_);
    text::SparseTerm<Scalars> term;
    for_each(outer_, [&] {
      term.y = quota_.checked_degree(outer_);
      for_each(inner_, [&] {
        term.x = quota_.checked_degree(inner_);
        const auto formula = numbers_.read(scalars_, term.coefficient);
        formula ? parts.add(*formula, term) : parts.add(term);
      });
    });
    return parts.finish();
  }

  text::CountedOperand read_terms() {
    PartCollector<Scalars> parts(scalars_, scope_);
    text::SparseTerm<Scalars> term;
    NumberReader exponents(json_, scope_, quota_);
    for_each(outer_, [&] {
      std::size_t entries = 0;
      std::optional<std::string_view> formula;
      for_each(inner_, [&] {
        if (++entries == 1) {
          formula = numbers_.read(scalars_, term.coefficient);
        } else if (entries <= 3) {
          (entries == 2 ? term.x : term.y) = exponents.exponent();
        } else {
          json_.skip_value();
        }
      });
      if (entries != 3) refuse_form("a term has 3 entries, not " + std::to_string(entries));
      if (!formula) return parts.add(term);
      inner_ = 0;  // Any fault is now the coefficient's.
      parts.add(*formula, term);
      inner_ = -1;
    });
    return parts.finish();
  }

  JsonScanner& json_;
  text::Scope& scope_;
  Scalars scalars_;
  NumberReader numbers_;
  Quota& quota_;
  std::ptrdiff_t outer_ = -1;
  std::ptrdiff_t inner_ = -1;
};

template <class Scalars>
text::CountedPolynomial from_words(WordRows rows, const Scalars& scalars) {
  using Element = typename Scalars::Element;
  Quota& quota = scalars.quota();
  // A residue of a negative word is as long as the modulus, and a row of them exists twice.
  const std::size_t digit_bytes =
      std::is_same_v<Element, mpq_class>
          ? 2 * text::block_overhead +
                sizeof(mp_limb_t) * (mpz_size(scalars.field().characteristic().get_mpz_t()) + 2)
          : 0;
  text::CountedPolynomial operand{Polynomial(scalars.field())};
  for (std::size_t j = 0; j < rows.size(); ++j, quota.work()) {
    const std::size_t length = rows[j].size();
    static_cast<void>(quota.checked_degree(std::max(j + 1, length) - 1));
    const std::size_t bytes = length * (sizeof(Element) + digit_bytes);
    operand.charge(quota, text::row_overhead + bytes);
    const text::Reservation while_storing(quota, digit_bytes == 0 ? 0 : bytes);
    std::vector<Element> row;
    row.reserve(length);
    for (const std::int64_t entry : rows[j]) {
      quota.work();
      const auto bits = static_cast<std::uint64_t>(entry);
      scalars.assign(row.emplace_back(), entry < 0 ? 0 - bits : bits);
      if (entry < 0) scalars.negate(row.back());
    }
    scalars.store(operand.polynomial, j, std::move(row));
  }
  return operand;
}

}  // namespace

text::CountedOperand read_held_rows(WordRows rows, const Algebra& algebra, Quota& quota) {
  const Field& field = algebra.field();
  text::CountedPolynomial plain = field.is_word_size()
                                      ? from_words(rows, text::WordScalars(field, quota))
                                      : from_words(rows, text::GmpScalars(field, quota));
  text::CountedOperand operand(algebra);
  operand.bytes = plain.bytes;
  operand.polynomial.set_part(Monomial(algebra.names()), std::move(plain.polynomial));
  return operand;
}

ListedPolynomial read_listed_polynomial(std::string_view value, const std::string& pointer,
                                        text::Scope& scope, Quota& quota) {
  JsonScanner json(value, quota);
  if (json.peek() == JsonType::array) refuse_form("a bare array could be rows or terms");
  if (json.peek() != JsonType::object || !json.enter('{')) {
    refuse_form(text::excerpt(value) + " is no polynomial");
  }
  std::string buffer;
  const std::string_view key = json.key(buffer);
  if (key != "dense" && key != "terms") refuse_form("unknown field " + text::quote(key));
  const std::string_view form = key == "dense" ? "dense" : "terms";
  text::CountedOperand operand =
      scope.algebra.field().is_word_size()
          ? ListReader<text::WordScalars>(json, scope, quota).read(form, pointer)
          : ListReader<text::GmpScalars>(json, scope, quota).read(form, pointer);
  if (json.next('}')) {
    const std::string_view second = json.key(buffer);
    refuse_form(
        "the field " + text::quote(second) +
        (second == form ? " is given twice" : " may not stand beside " + text::quote(form)));
  }
  return {std::move(operand), form};
}

}  // namespace truncres::api
