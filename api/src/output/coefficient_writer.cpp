#include "output/coefficient_writer.hpp"

#include <algorithm>
#include <string_view>

namespace truncres::api {

void CoefficientWriter::write(text::Coefficient coefficient) {
  // No name holds a character that JSON escapes.
  quoted_ = '"';
  text::SumWriter(quoted_, notation_).add_alone(coefficient, quota_);
  quoted_ += '"';
  json_.raw(quoted_);
}

void CoefficientWriter::begin_series() {
  json_.begin_array();
  entries_ = 0;
}

void CoefficientWriter::add_to_series(text::Coefficient coefficient) {
  write_zeros(coefficient.front().x_exponent - entries_);
  write(coefficient);
  entries_ = coefficient.front().x_exponent + 1;
}

void CoefficientWriter::end_series(std::size_t length) {
  write_zeros(length - entries_);
  json_.end_array();
}

void CoefficientWriter::begin_dense() {
  json_.key("dense").begin_array();
  rows_ = 0;
}

void CoefficientWriter::add_to_dense(text::Coefficient coefficient) {
  for (; rows_ <= coefficient.front().y_exponent; ++rows_, quota_.work()) {
    if (rows_ != 0) json_.end_array();
    begin_series();
  }
  add_to_series(coefficient);
}

void CoefficientWriter::end_dense() {
  if (rows_ != 0) json_.end_array();
  json_.end_array();
}

void CoefficientWriter::write_zeros(std::size_t count) {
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

}  // namespace truncres::api
