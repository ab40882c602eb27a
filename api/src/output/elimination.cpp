#include "output/elimination.hpp"

#include <utility>
#include <vector>

#include "output/coefficient_writer.hpp"
#include "output/size_counter.hpp"

namespace truncres::api {
namespace {

using text::Coefficient;
using text::Order;
using TermList = std::vector<AlgebraTerm>;

text::Notation notation_of(const Writing& writing) {
  return {writing.input.names, writing.input.expansion.at};
}

void append_series(std::string& out, const TermList& terms, Order order,
                   std::optional<std::size_t> end, const Writing& writing) {
  const text::Notation notation = notation_of(writing);
  text::SumWriter sum(out, notation);
  text::for_each_coefficient(terms, order, [&](Coefficient c) { sum.add(c, writing.quota); });
  sum.finish(end);
}

std::optional<std::size_t> valuation_of(const TermList& terms) {
  return terms.empty() ? std::nullopt : std::optional(terms.front().x_exponent);
}

class SeriesResult final : public Result {
 public:
  explicit SeriesResult(AlgebraSeries series) : series_(std::move(series)) {}

  ResultSize size(const Writing& writing) const override {
    SizeCounter counter(writing);
    counter.add(series_.terms);
    counter.size.entries = length(writing.input);
    return counter.size;
  }

  void write_json(JsonWriter& json, const Writing& writing) const override {
    CoefficientWriter coefficients(json.key("coefficients"), writing.input.names, writing.quota);
    coefficients.begin_series();
    text::for_each_coefficient(series_.terms, Order::rising,
                               [&](Coefficient c) { coefficients.add_to_series(c); });
    coefficients.end_series(length(writing.input));
    json.member("valuation", valuation_of(series_.terms)).member("exact", series_.exact);
  }

  void write_text(std::string& out, const Writing& writing) const override {
    append_series(out, series_.terms, Order::rising, writing.input.expansion.k, writing);
  }

 private:
  std::size_t length(const Input& input) const {
    const TermList& terms = series_.terms;
    return input.expansion.k.value_or(terms.empty() ? 0 : terms.back().x_exponent + 1);
  }

  AlgebraSeries series_;
};

class LeadingTermResult final : public Result {
 public:
  explicit LeadingTermResult(TermList terms) : terms_(std::move(terms)) {}

  ResultSize size(const Writing& writing) const override {
    SizeCounter counter(writing);
    counter.add(terms_);
    counter.size.entries = counter.size.terms;
    return counter.size;
  }

  void write_json(JsonWriter& json, const Writing& writing) const override {
    json.member("valuation", valuation_of(terms_)).key("coefficient");
    if (terms_.empty()) {
      json.value(nullptr);
    } else {
      CoefficientWriter(json, writing.input.names, writing.quota).write(terms_);
    }
  }

  void write_text(std::string& out, const Writing& writing) const override {
    append_series(out, terms_, Order::rising,
                  terms_.empty() ? writing.input.expansion.k : terms_.front().x_exponent + 1,
                  writing);
  }

 private:
  TermList terms_;
};

class PseudoInverseResult final : public Result {
 public:
  explicit PseudoInverseResult(std::optional<AlgebraPseudoInverse> inverse)
      : inverse_(std::move(inverse)) {}

  ResultSize size(const Writing& writing) const override {
    if (!inverse_) return {};
    SizeCounter counter(writing);
    counter.add(inverse_->u);
    counter.add(inverse_->v);
    return counter.size;
  }

  void write_json(JsonWriter& json, const Writing& writing) const override {
    if (!inverse_) {
      json.member("t", nullptr).member("U", nullptr).member("V", nullptr);
      return;
    }
    json.member("t", inverse_->t);
    write_cofactor(json.key("U"), inverse_->u, writing);
    write_cofactor(json.key("V"), inverse_->v, writing);
  }

  void write_text(std::string& out, const Writing& writing) const override {
    out += "t = " + (inverse_ ? std::to_string(inverse_->t) : "none");
    if (!inverse_) return;
    text::append_polynomial(out += "\nU = ", inverse_->u, notation_of(writing), writing.quota);
    text::append_polynomial(out += "\nV = ", inverse_->v, notation_of(writing), writing.quota);
  }

 private:
  static void write_cofactor(JsonWriter& json, const AlgebraPolynomial& cofactor,
                             const Writing& writing) {
    CoefficientWriter coefficients(json.begin_object(), writing.input.names, writing.quota);
    coefficients.begin_dense();
    text::for_each_coefficient(cofactor, Order::rising, writing.quota,
                               [&](Coefficient c) { coefficients.add_to_dense(c); });
    coefficients.end_dense();
    json.end_object();
  }

  std::optional<AlgebraPseudoInverse> inverse_;
};

class MultiplicityResult final : public Result {
 public:
  explicit MultiplicityResult(std::optional<std::size_t> value) : value_(value) {}

  ResultSize size(const Writing&) const override { return {}; }

  void write_json(JsonWriter& json, const Writing&) const override {
    json.member("multiplicity", value_);
  }

  void write_text(std::string& out, const Writing&) const override {
    out += value_ ? std::to_string(*value_) : "infinite";
  }

 private:
  std::optional<std::size_t> value_;
};

class SubresultantsResult final : public Result {
 public:
  explicit SubresultantsResult(Subresultants chain) : chain_(std::move(chain)) {}

  ResultSize size(const Writing& writing) const override {
    constexpr std::size_t entries_for_keys = 12;
    SizeCounter counter(writing);
    for (const Subresultant& one : chain_.list) counter.add(one.terms);
    counter.size.entries += entries_for_keys * chain_.list.size();
    counter.size.lines = chain_.list.size();
    return counter.size;
  }

  void write_json(JsonWriter& json, const Writing& writing) const override {
    CoefficientWriter coefficients(json, writing.input.names, writing.quota);
    json.key("subresultants").begin_array();
    for (const Subresultant& one : chain_.list) {
      writing.quota.work();
      json.begin_object().member("index", one.index);
      coefficients.begin_dense();
      text::for_each_coefficient(one.terms, Order::rising,
                                 [&](Coefficient c) { coefficients.add_to_dense(c); });
      coefficients.end_dense();
      json.end_object();
    }
    json.end_array().member("exact", chain_.exact);
  }

  void write_text(std::string& out, const Writing& writing) const override {
    if (chain_.list.empty()) out += "none";
    for (const Subresultant& one : chain_.list) {
      writing.quota.work();
      out.append(out.empty() ? "S" : "\nS").append(std::to_string(one.index)).append(" = ");
      append_series(out, one.terms, Order::falling, writing.input.expansion.k, writing);
    }
  }

 private:
  Subresultants chain_;
};

}  // namespace

std::unique_ptr<Result> series_result(AlgebraSeries series) {
  return std::make_unique<SeriesResult>(std::move(series));
}

std::unique_ptr<Result> leading_term_result(AlgebraSeries series) {
  return std::make_unique<LeadingTermResult>(std::move(series.terms));
}

std::unique_ptr<Result> pseudo_inverse_result(std::optional<AlgebraPseudoInverse> inverse) {
  return std::make_unique<PseudoInverseResult>(std::move(inverse));
}

std::unique_ptr<Result> multiplicity_result(Multiplicity multiplicity) {
  return std::make_unique<MultiplicityResult>(multiplicity.value);
}

std::unique_ptr<Result> subresultants_result(Subresultants chain) {
  return std::make_unique<SubresultantsResult>(std::move(chain));
}

}  // namespace truncres::api
