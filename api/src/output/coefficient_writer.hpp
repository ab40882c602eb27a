#pragma once

#include <cstddef>
#include <string>

#include "api/json_writer.hpp"
#include "quota.hpp"
#include "text/interface.hpp"

namespace truncres::api {

/// Writes coefficients as JSON strings, through one buffer.
class CoefficientWriter {
 public:
  CoefficientWriter(JsonWriter& json, const text::AlgebraNames& names, Quota& quota)
      : json_(json), notation_(names), quota_(quota) {}

  void write(text::Coefficient coefficient);

  /// A series is a list of `length` entries, and takes its coefficients in rising order.
  void begin_series();
  void add_to_series(text::Coefficient coefficient);
  void end_series(std::size_t length);

  /// Likewise the member "dense", which ends in no zero and in no empty row.
  void begin_dense();
  void add_to_dense(text::Coefficient coefficient);
  void end_dense();

 private:
  void write_zeros(std::size_t count);

  JsonWriter& json_;
  text::Notation notation_;
  Quota& quota_;
  std::string quoted_;
  /// How many rows have been begun, and how many entries the latest has.
  std::size_t rows_ = 0;
  std::size_t entries_ = 0;
};

}  // namespace truncres::api
