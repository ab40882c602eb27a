#include "body.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

#include "api/problem.hpp"
#include "host.hpp"
#include "interpreter.hpp"

namespace truncres::python {
namespace {

/// No valid member is nested this deep, so what lies below need not be written to be refused.
constexpr int deepest_value = 6;
constexpr std::size_t usual_bytes = 1000;
constexpr std::size_t most_guessed_bytes = std::size_t{64} << 20;
constexpr std::size_t bytes_between_looks = 1 << 16;

bool is_list(py::handle value) { return PyList_Check(value.ptr()) || PyTuple_Check(value.ptr()); }

std::optional<std::int64_t> as_word(py::handle value) {
  if (!PyLong_CheckExact(value.ptr())) return std::nullopt;
  int overflow = 0;
  const std::int64_t word = PyLong_AsLongLongAndOverflow(value.ptr(), &overflow);
  return overflow == 0 ? std::optional(word) : std::nullopt;
}

/// For valid UTF-8. Without an early exit the loop runs on vectors, unlike JsonWriter's own.
bool needs_escapes(std::string_view text) {
  unsigned char found = 0;
  for (const unsigned char c : text) found |= c < ' ' || c == '"' || c == '\\' ? 1 : 0;
  return found != 0;
}

}  // namespace

BodyWriter::BodyWriter(py::function convert, bool holds_rows)
    : convert_(std::move(convert)), holds_rows_(holds_rows) {
  json_.reserve(usual_bytes);
  json_.begin_object();
}

void BodyWriter::add(const py::dict& members) {
  for (const auto& [key, value] : members) {
    if (value.is_none()) continue;
    const std::string_view name = utf8(key);
    json_.key(name);
    if (holds_rows_ && (name == "P" || name == "Q") &&
        hold(value, name == "P" ? body_.p : body_.q)) {
      json_.raw(R"({"dense":[]})");
    } else {
      write(value, 0);
    }
  }
}

Body BodyWriter::take() {
  body_.json = json_.end_object().take();
  return std::move(body_);
}

void BodyWriter::write(py::handle value, int depth) {
  charge(24);
  if (const auto word = as_word(value)) {
    json_.value(*word);
  } else if (PyUnicode_Check(value.ptr())) {
    write_text(value, false);
  } else if (value.is_none() || depth > deepest_value) {
    json_.value(nullptr);
  } else if (PyBool_Check(value.ptr())) {
    json_.value(value.ptr() == Py_True);
  } else if (PyLong_CheckExact(value.ptr())) {
    write_integer(value);
  } else if (is_list(value) || PyMemoryView_Check(value.ptr())) {
    json_.begin_array();
    for (const py::handle entry : value) write(entry, depth + 1);
    json_.end_array();
  } else if (PyDict_Check(value.ptr())) {
    json_.begin_object();
    // A copy, as `convert_` may run any code.
    for (const auto& [key, entry] : owned<py::dict>(PyDict_Copy(value.ptr()))) {
      write_text(py::str(key), true);
      write(entry, depth + 1);
    }
    json_.end_object();
  } else {
    write(convert_(value), depth + 1);
  }
}

void BodyWriter::write_integer(py::handle integer) {
  // Python may refuse to write more than 640 decimal digits, and takes quadratic time for them.
  constexpr std::size_t longest_hexadecimal = 500;
  const auto hexadecimal = owned<py::str>(PyNumber_ToBase(integer.ptr(), 16));
  const std::size_t length = utf8(hexadecimal).size();
  if (length > longest_hexadecimal) return write_text(hexadecimal, false);
  charge(2 * length);
  json_.raw(utf8(py::str(integer)));
}

void BodyWriter::write_text(py::handle text, bool is_key) {
  const std::string_view bytes = utf8(text);
  charge(bytes.size());
  if (is_key) {
    json_.key(bytes);
  } else if (needs_escapes(bytes)) {
    json_.value(bytes);
  } else {
    std::string quoted(bytes.size() + 2, '"');
    json_.raw(quoted.replace(1, bytes.size(), bytes));
  }
}

bool BodyWriter::hold(py::handle operand, std::string& rows) {
  if (!PyDict_Check(operand.ptr()) || PyDict_Size(operand.ptr()) != 1) return false;
  const auto dense =
      py::reinterpret_borrow<py::object>(PyDict_GetItemString(operand.ptr(), "dense"));
  if (!dense || !is_list(dense)) return false;
  bool is_first = true;
  for (const py::handle row : dense) {
    charge(24);
    if (!hold_row(is_list(row) ? row : convert_(row), rows)) {
      rows = std::string();
      return false;
    }
    // Growing step by step would touch twice the pages, so the first row stands for all.
    if (std::exchange(is_first, false)) {
      rows.reserve(std::min(rows.size() * py::len(dense), most_guessed_bytes));
    }
  }
  return true;
}

bool BodyWriter::hold_row(py::handle row, std::string& rows) {
  if (PyMemoryView_Check(row.ptr())) {
    const Py_buffer& view = *PyMemoryView_GET_BUFFER(row.ptr());
    const std::string_view format = view.format;
    if (view.ndim != 1 || view.itemsize != 8 || (format != "l" && format != "q") ||
        PyBuffer_IsContiguous(&view, 'C') == 0) {
      return false;
    }
    charge(view.len);
    const std::int64_t length = view.len / 8;
    rows.append(reinterpret_cast<const char*>(&length), 8);
    rows.append(static_cast<const char*>(view.buf), view.len);
    return true;
  }
  if (!is_list(row)) return false;
  charge(8 * Py_SIZE(row.ptr()));
  // No Python code runs from here on, so the row cannot change.
  const std::int64_t length = Py_SIZE(row.ptr());
  rows.append(reinterpret_cast<const char*>(&length), 8).append(8 * length, '\0');
  char* place = rows.data() + rows.size() - 8 * length;
  for (PyObject* entry : std::span(PySequence_Fast_ITEMS(row.ptr()), length)) {
    const auto word = as_word(entry);
    if (!word) return false;
    std::memcpy(std::exchange(place, place + 8), &*word, 8);
  }
  return true;
}

void BodyWriter::charge(std::size_t bytes) {
  body_.bytes += bytes;
  if (body_.bytes < next_look_at_signals_) return;
  next_look_at_signals_ = body_.bytes + bytes_between_looks;
  obey_signals();
  // A string that grows holds its old buffer and a new one of twice the size.
  if (body_.bytes > limit_ && limit_ == small_bytes)
    limit_ += Host::current().allowance().memory_bytes / 3;
  if (body_.bytes <= limit_) return;
  const api::Problem refusal =
      api::over_limit("the size of the operands", "at least " + api::format_bytes(body_.bytes),
                      api::format_bytes(limit_));
  PyErr_SetString(PyExc_MemoryError, refusal.what());
  throw py::error_already_set();
}

}  // namespace truncres::python
