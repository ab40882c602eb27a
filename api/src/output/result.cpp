#include "output/result.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <variant>

#include "output/coefficient_writer.hpp"
#include "output/setting.hpp"
#include "text/interface.hpp"

namespace truncres::api {
namespace {

using text::Coefficient;
using text::Order;

/// Each class below has a call for each kind of Result.
class SizeCounter {
 public:
  SizeCounter(ResultSize& size, const Input& input, Quota& quota)
      : size_(size), input_(input), notation_(input.names, {}), quota_(quota) {}

  void operator()(const AlgebraSeries& series) {
    count_terms(series.terms);
    size_.entries =
        input_.expansion.k.value_or(series.terms.empty() ? 0 : series.terms.back().x_exponent + 1);
  }

  void operator()(const Leading& leading) {
    count_terms(leading.series.terms);
    size_.entries = size_.terms;
  }

  void operator()(const std::optional<AlgebraPseudoInverse>& inverse) {
    if (!inverse) return;
    for (const AlgebraPolynomial* side : {&inverse->u, &inverse->v}) {
      row_ = width_ = 0;
      text::for_each_coefficient(*side, Order::rising, quota_, [&](Coefficient c) { count(c); });
    }
    const bool words = input_.field().is_word_size();
    size_.bytes = size_.entries * input_.algebra().degree() *
                      (words ? sizeof(std::uint64_t) : sizeof(mpq_class) + 64) +
                  (words ? 0 : size_.digits / 2);
  }

  void operator()(const Multiplicity&) {}

  void operator()(const Subresultants& chain) {
    constexpr std::size_t entries_for_keys = 12;
    for (const Subresultant& one : chain.list) count_terms(one.terms);
    size_.entries += entries_for_keys * chain.list.size();
    size_.lines = chain.list.size();
  }

 private:
  void count_terms(const std::vector<AlgebraTerm>& terms) {
    row_ = width_ = 0;
    text::for_each_coefficient(terms, Order::rising, [&](Coefficient c) { count(c); });
    const std::size_t names = input_.algebra().names();
    size_.bytes +=
        terms.size() * (sizeof(AlgebraTerm) + (names == 0 ? 0 : text::block_overhead + 4 * names));
    for (const AlgebraTerm& term : terms) size_.bytes += text::heap_bytes(term.coefficient);
  }

  /// Counts the rows and the zeros before it too.
  void count(Coefficient coefficient) {
    const AlgebraTerm& first = coefficient.front();
    if (first.y_exponent != row_) width_ = 0;
    size_.entries += first.y_exponent - std::exchange(row_, first.y_exponent);
    size_.entries += first.x_exponent + 1 - std::exchange(width_, first.x_exponent + 1);
    ++size_.terms;
    std::size_t length = 0;
    for (const AlgebraTerm& term : coefficient) length += notation_.length(term);
    quota_.work(coefficient.size());
    size_.digits += length;
    size_.longest = std::max(size_.longest, length);
  }

  ResultSize& size_;
  const Input& input_;
  text::Notation notation_;
  Quota& quota_;
  std::size_t row_ = 0;
  std::size_t width_ = 0;
};

class JsonResultWriter {
 public:
  JsonResultWriter(JsonWriter& json, const ResultSize& size, const Input& input, Quota& quota)
      : json_(json), size_(size), coefficients_(json, input.names, quota), quota_(quota) {}

  void operator()(const AlgebraSeries& series) {
    json_.key("coefficients");
    coefficients_.begin_series();
    text::for_each_coefficient(series.terms, Order::rising,
                               [&](Coefficient c) { coefficients_.add_to_series(c); });
    coefficients_.end_series(size_.entries);
    write_valuation(series);
    json_.member("exact", series.exact);
  }

  void operator()(const Leading& leading) {
    write_valuation(leading.series);
    json_.key("coefficient");
    if (leading.series.terms.empty()) {
      json_.value(nullptr);
    } else {
      coefficients_.write(leading.series.terms);
    }
  }

  void operator()(const std::optional<AlgebraPseudoInverse>& inverse) {
    if (!inverse) {
      json_.member("t", nullptr).member("U", nullptr).member("V", nullptr);
      return;
    }
    json_.member("t", inverse->t);
    write_cofactor("U", inverse->u);
    write_cofactor("V", inverse->v);
  }

  void operator()(const Multiplicity& multiplicity) {
    json_.member("multiplicity", multiplicity.value);
  }

  void operator()(const Subresultants& chain) {
    json_.key("subresultants").begin_array();
    for (const Subresultant& one : chain.list) {
      quota_.work();
      json_.begin_object().member("index", one.index);
      coefficients_.begin_dense();
      text::for_each_coefficient(one.terms, Order::rising,
                                 [&](Coefficient c) { coefficients_.add_to_dense(c); });
      coefficients_.end_dense();
      json_.end_object();
    }
    json_.end_array().member("exact", chain.exact);
  }

 private:
  void write_valuation(const AlgebraSeries& series) {
    json_.key("valuation");
    series.terms.empty() ? json_.value(nullptr) : json_.value(series.terms.front().x_exponent);
  }

  void write_cofactor(std::string_view name, const AlgebraPolynomial& cofactor) {
    json_.key(name).begin_object();
    coefficients_.begin_dense();
    text::for_each_coefficient(cofactor, Order::rising, quota_,
                               [&](Coefficient c) { coefficients_.add_to_dense(c); });
    coefficients_.end_dense();
    json_.end_object();
  }

  JsonWriter& json_;
  const ResultSize& size_;
  CoefficientWriter coefficients_;
  Quota& quota_;
};

struct TextResultWriter {
  void operator()(const AlgebraSeries& series) const { write(series.terms, Order::rising, k); }

  void operator()(const Leading& leading) const {
    const std::vector<AlgebraTerm>& terms = leading.series.terms;
    write(terms, Order::rising, terms.empty() ? k : terms.front().x_exponent + 1);
  }

  void operator()(const std::optional<AlgebraPseudoInverse>& inverse) const {
    out += "t = " + (inverse ? std::to_string(inverse->t) : "none");
    if (!inverse) return;
    text::append_polynomial(out += "\nU = ", inverse->u, notation, quota);
    text::append_polynomial(out += "\nV = ", inverse->v, notation, quota);
  }

  void operator()(const Multiplicity& multiplicity) const {
    out += multiplicity.value ? std::to_string(*multiplicity.value) : "infinite";
  }

  void operator()(const Subresultants& chain) const {
    if (chain.list.empty()) out += "none";
    for (const Subresultant& one : chain.list) {
      quota.work();
      out.append(out.empty() ? "S" : "\nS").append(std::to_string(one.index)).append(" = ");
      write(one.terms, Order::falling, k);
    }
  }

  void write(const std::vector<AlgebraTerm>& terms, Order order,
             std::optional<std::size_t> end) const {
    text::SumWriter sum(out, notation);
    text::for_each_coefficient(terms, order, [&](Coefficient c) { sum.add(c, quota); });
    sum.finish(end);
  }

  std::string& out;
  const text::Notation& notation;
  std::optional<std::size_t> k;
  Quota& quota;
};

}  // namespace

ResultSize::ResultSize(const Result& result, const Input& input, Quota& quota) {
  std::visit(SizeCounter(*this, input, quota), result);
}

double json_length(const Input& input, double entries, double digits) {
  constexpr std::size_t fixed = 384;
  return static_cast<double>(fixed + setting_length(input)) + 3 * entries + digits;
}

double usual_monomial_length(const text::AlgebraNames& names) {
  std::size_t length = names.generator.empty() ? 0 : names.generator.size() + 4;
  for (const std::string& name : names.parameters) length += name.size() + 4;
  return static_cast<double>(length == 0 ? 0 : length + 3);
}

std::string result_json(const Result& result, const ResultSize& size, const Input& input,
                        std::string_view method, double seconds, Quota& quota) {
  const std::size_t length =
      text::saturate(json_length(input, static_cast<double>(size.entries),
                                 static_cast<double>(size.digits + size.entries - size.terms)));
  quota.take(length);
  const text::Reservation buffer(quota, 2 * size.longest);
  JsonWriter json;
  json.reserve(length);
  std::visit(JsonResultWriter(json.begin_object(), size, input, quota), result);
  write_setting(json, input);
  return json.member("method", method).member("seconds", seconds).end_object().take();
}

std::string result_text(const Result& result, const ResultSize& size, const Input& input,
                        Quota& quota) {
  const text::Notation notation(input.names, input.expansion.at);
  std::string out;
  text::prepare_buffer(quota, out,
                       size.digits + (size.terms + size.lines + 1) * notation.overhead());
  std::visit(TextResultWriter{out, notation, input.expansion.k, quota}, result);
  out += '\n';
  return out;
}

}  // namespace truncres::api
