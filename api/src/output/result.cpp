#include "output/result.hpp"

#include "text/lexical/scanning.hpp"
#include "text/notation.hpp"

namespace truncres::api {
namespace {

template <class... Functions>
struct Overloaded : Functions... {
  using Functions::operator()...;
};
template <class... Functions>
Overloaded(Functions...) -> Overloaded<Functions...>;

/// Writes numbers as JSON strings, through one buffer.
class NumberWriter {
 public:
  NumberWriter(JsonWriter& json, Quota& quota) : json_(json), quota_(quota) {}

  void write(const mpq_class& number) {
    quota_.work(sparse::limbs(number));
    quoted_ = '"';
    text::append_number(quoted_, number);
    quoted_ += '"';
    json_.raw(quoted_);
  }

  void write_zeros(std::size_t count) {
    constexpr std::string_view zero = R"(,"0")";
    constexpr std::size_t run = 1024;
    static const std::string zeros = [&] {
      std::string text;
      for (std::size_t i = 0; i < run; ++i) text += zero;
      return text;
    }();
    for (; count > 0; count -= std::min(count, run)) {
      quota_.work(16);
      json_.raw(std::string_view(zeros).substr(1, std::min(count, run) * zero.size() - 1));
    }
  }

  void write_dense(const Polynomial& polynomial) {
    json_.begin_object().key("dense").begin_array();
    for (std::ptrdiff_t j = 0; j <= polynomial.degree_y(); ++j, quota_.work()) {
      json_.begin_array();
      for (std::ptrdiff_t i = 0; i <= polynomial.row_degree(j); ++i) {
        write(polynomial.coefficient(i, j));
      }
      json_.end_array();
    }
    json_.end_array().end_object();
  }

 private:
  JsonWriter& json_;
  Quota& quota_;
  std::string quoted_;
};

void write_json(JsonWriter& json, NumberWriter& numbers, const SparseSeries& series,
                std::size_t length) {
  json.key("coefficients").begin_array();
  std::size_t written = 0;
  for (const Term& term : series.terms) {
    numbers.write_zeros(term.x_exponent - written);
    numbers.write(term.coefficient);
    written = term.x_exponent + 1;
  }
  numbers.write_zeros(length - written);
  json.end_array().key("valuation");
  series.terms.empty() ? json.value(nullptr) : json.value(series.terms.front().x_exponent);
  json.member("exact", series.exact);
}

void write_json(JsonWriter& json, NumberWriter& numbers, const std::optional<LeadingTerm>& term) {
  if (!term) {
    json.member("valuation", nullptr).member("coefficient", nullptr);
    return;
  }
  json.member("valuation", term->valuation).key("coefficient");
  numbers.write(term->coefficient);
}

void write_json(JsonWriter& json, NumberWriter& numbers,
                const std::optional<PseudoInverse>& inverse) {
  if (!inverse) {
    json.member("t", nullptr).member("U", nullptr).member("V", nullptr);
    return;
  }
  json.member("t", inverse->t).key("U");
  numbers.write_dense(inverse->u);
  json.key("V");
  numbers.write_dense(inverse->v);
}

}  // namespace

ResultSize::ResultSize(const Result& result, const Input& input, Quota& quota) {
  const auto count = [&](const mpq_class& number, bool as_word) {
    quota.work();
    terms += sgn(number) != 0 ? 1 : 0;
    digits += sgn(number) != 0 ? text::decimal_length(number) : 0;
    bytes += as_word ? sizeof(std::uint64_t) : sizeof(number) + sparse::heap_bytes(number);
    ++entries;
  };
  const auto count_rows = [&](const Polynomial& polynomial) {
    for (std::ptrdiff_t j = 0; j <= polynomial.degree_y(); ++j, ++entries) {
      for (std::ptrdiff_t i = 0; i <= polynomial.row_degree(j); ++i) {
        count(polynomial.coefficient(i, j), polynomial.field().is_word_size());
      }
    }
  };
  std::visit(Overloaded{[&](const SparseSeries& series) {
                          for (const Term& term : series.terms) count(term.coefficient, false);
                          bytes += series.terms.size() * (sizeof(Term) - sizeof(mpq_class));
                          entries = input.expansion.k.value_or(
                              series.terms.empty() ? 0 : series.terms.back().x_exponent + 1);
                        },
                        [&](const std::optional<LeadingTerm>& term) {
                          if (term) count(term->coefficient, false);
                        },
                        [&](const std::optional<PseudoInverse>& inverse) {
                          if (!inverse) return;
                          count_rows(inverse->u);
                          count_rows(inverse->v);
                        }},
             result);
}

double json_length(const Input& input, double entries, double digits) {
  constexpr std::size_t fixed = 320;
  std::size_t setting = mpz_sizeinbase(input.field().characteristic().get_mpz_t(), 10) +
                        text::decimal_length(input.expansion.at) + input.names.variable.size() +
                        input.names.eliminate.size();
  // Escapes at most double a warning, which holds no control characters.
  for (const std::string& warning : input.warnings) setting += 2 * warning.size();
  return static_cast<double>(fixed + setting) + 3 * entries + digits;
}

std::string result_json(const Result& result, const ResultSize& size, const Input& input,
                        std::string_view method, double seconds, Quota& quota) {
  const std::size_t length =
      sparse::saturate(json_length(input, static_cast<double>(size.entries),
                                   static_cast<double>(size.digits + size.entries - size.terms)));
  quota.take(length);
  JsonWriter json;
  json.reserve(length);
  NumberWriter numbers(json.begin_object(), quota);
  std::visit(Overloaded{[&](const SparseSeries& series) {
                          write_json(json, numbers, series, size.entries);
                        },
                        [&](const auto& other) { write_json(json, numbers, other); }},
             result);
  write_setting(json, input);
  return json.member("method", method).member("seconds", seconds).end_object().take();
}

std::string result_text(const Result& result, const ResultSize& size, const Input& input,
                        Quota& quota) {
  const std::string x = text::shifted(input.names.variable, input.expansion.at);
  const std::string& y = input.names.eliminate;
  std::string out;
  text::prepare_buffer(quota, out,
                       size.digits + (size.terms + 2) * text::SumWriter::term_overhead(x, y));
  text::SumWriter sum(out, x, y);
  const auto finish = [&](std::optional<std::size_t> order) {
    order ? sum.finish_truncated(*order) : sum.finish();
  };
  std::visit(Overloaded{[&](const SparseSeries& series) {
                          for (const Term& term : series.terms) {
                            quota.work(sparse::limbs(term.coefficient));
                            sum.add(term.coefficient, term.x_exponent);
                          }
                          finish(input.expansion.k);
                        },
                        [&](const std::optional<LeadingTerm>& term) {
                          if (term) sum.add(term->coefficient, term->valuation);
                          finish(term ? term->valuation + 1 : input.expansion.k);
                        },
                        [&](const std::optional<PseudoInverse>& inverse) {
                          out += "t = " + (inverse ? std::to_string(inverse->t) : "none");
                          if (!inverse) return;
                          text::append_polynomial(out += "\nU = ", inverse->u, x, y, quota);
                          text::append_polynomial(out += "\nV = ", inverse->v, x, y, quota);
                        }},
             result);
  out += '\n';
  return out;
}

void write_setting(JsonWriter& json, const Input& input) {
  json.member("k", input.expansion.k)
      .member("characteristic", input.field().characteristic().get_str())
      .member("at", input.expansion.at.get_str())
      .member("eliminate", input.names.eliminate)
      .member("variable", input.names.variable);
  if (input.warnings.empty()) return;
  json.key("warnings").begin_array();
  for (const std::string& warning : input.warnings) json.value(warning);
  json.end_array();
}

}  // namespace truncres::api
