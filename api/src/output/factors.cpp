#include "output/factors.hpp"

#include <string>
#include <utility>

#include "output/size_counter.hpp"

namespace truncres::api {
namespace {

std::string as_factor(const std::string& sum) {
  return sum.find(' ') == std::string::npos ? sum : '(' + sum + ')';
}

class FactorsResult final : public Result {
 public:
  explicit FactorsResult(Factors factors) : factors_(std::move(factors)) {}

  ResultSize size(const Writing& writing) const override {
    constexpr std::size_t length_of_keys = 48;
    SizeCounter counter(writing);
    for (const Factor& one : factors_.list) counter.add(one.polynomial);
    counter.count_as_text();
    counter.size.digits += counter.length(factors_.unit) + factors_.list.size() * length_of_keys;
    return counter.size;
  }

  void write_json(JsonWriter& json, const Writing& writing) const override {
    const text::Notation notation(writing.input.names);
    json.member("unit", text::element_text(factors_.unit, writing.input.names.generator));
    json.key("factors").begin_array();
    for (const Factor& one : factors_.list) {
      json.begin_object()
          .member("factor", polynomial_text(one.polynomial, notation, writing.quota))
          .member("exponent", one.exponent)
          .end_object();
    }
    json.end_array();
  }

  void write_text(std::string& out, const Writing& writing) const override {
    const text::Notation notation(writing.input.names, {});
    const std::string unit =
        text::element_text(factors_.unit, notation.symbols.empty() ? "" : notation.symbols[0]);
    if (factors_.list.empty()) {
      out += unit;
      return;
    }
    if (unit != "1") out += unit == "-1" ? "-" : as_factor(unit) + '*';
    for (const Factor& one : factors_.list) {
      if (&one != factors_.list.data()) out += '*';
      out += as_factor(polynomial_text(one.polynomial, notation, writing.quota));
      if (one.exponent > 1) out.append("^").append(std::to_string(one.exponent));
    }
  }

 private:
  Factors factors_;
};

class GcdResult final : public Result {
 public:
  explicit GcdResult(AlgebraPolynomial gcd) : gcd_(std::move(gcd)) {}

  ResultSize size(const Writing& writing) const override {
    SizeCounter counter(writing);
    counter.add(gcd_);
    counter.count_as_text();
    return counter.size;
  }

  void write_json(JsonWriter& json, const Writing& writing) const override {
    json.member("gcd", polynomial_text(gcd_, text::Notation(writing.input.names), writing.quota));
  }

  void write_text(std::string& out, const Writing& writing) const override {
    text::append_polynomial(out, gcd_, text::Notation(writing.input.names, {}), writing.quota);
  }

 private:
  AlgebraPolynomial gcd_;
};

}  // namespace

std::unique_ptr<Result> factors_result(Factors factors) {
  return std::make_unique<FactorsResult>(std::move(factors));
}

std::unique_ptr<Result> gcd_result(AlgebraPolynomial gcd) {
  return std::make_unique<GcdResult>(std::move(gcd));
}

}  // namespace truncres::api
