// From Python objects to the body of a request.
#pragma once

#include <pybind11/pybind11.h>

#include <cstddef>
#include <string>

#include "api/json_writer.hpp"

namespace truncres::python {

namespace py = pybind11;

/// A body, and the rows that are held beside it as api::Errand describes.
struct Body {
  std::string json;
  std::string p{};
  std::string q{};
  /// About the size of all three.
  std::size_t bytes = 0;
};

/// Writes None, bool, int, str, list, tuple and dict as JSON, and any other value as what `convert`
/// gives for it. Linear in the values. Obeys signals, and raises MemoryError for a body that the
/// machine cannot hold, as lists that share their rows can stand for one of any size.
class BodyWriter {
 public:
  /// With `holds_rows`, dense operands whose entries all fit a word stay out of the JSON.
  BodyWriter(py::function convert, bool holds_rows);

  /// Leaves out the members that are None.
  void add(const py::dict& members);

  /// Ends the writing.
  [[nodiscard]] Body take();

 private:
  void write(py::handle value, int depth);
  void write_integer(py::handle integer);
  void write_text(py::handle text, bool is_key);

  [[nodiscard]] bool hold(py::handle operand, std::string& rows);
  [[nodiscard]] bool hold_row(py::handle row, std::string& rows);

  /// Call it before `bytes` are taken.
  void charge(std::size_t bytes);

  /// A body of up to this size need not ask what is free.
  static constexpr std::size_t small_bytes = std::size_t{8} << 20;

  py::function convert_;
  bool holds_rows_;
  api::JsonWriter json_;
  Body body_;
  std::size_t limit_ = small_bytes;
  std::size_t next_look_at_signals_ = 0;
};

}  // namespace truncres::python
