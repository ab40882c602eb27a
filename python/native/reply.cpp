#include "reply.hpp"

#include <charconv>

#include "api/problem.hpp"
#include "interpreter.hpp"
#include "json/scanner.hpp"
#include "numerals.hpp"
#include "text/interface.hpp"

namespace truncres::python {
namespace {

using api::JsonType;

py::object to_text(std::string_view text) {
  return owned(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
}

/// Whether the strings within this member are coefficients or other numbers.
bool holds_numbers(std::string_view key) {
  return key == "coefficients" || key == "coefficient" || key == "dense" || key == "terms" ||
         key == "characteristic" || key == "modulus" || key == "at" || key == "point" ||
         key == "unit";
}

class ReplyReader {
 public:
  explicit ReplyReader(std::string_view json) : json_(json, quota_) {}

  py::object read_all() {
    py::object reply = read(false, 0);
    json_.expect_end();
    return reply;
  }

 private:
  static constexpr int deepest = 32;

  py::object read(bool is_numeric, int depth) {
    if (depth > deepest) throw py::value_error("the reply is nested too deeply");
    obey_signals();
    const JsonType type = json_.peek();
    if (type == JsonType::string) {
      const std::string_view text = json_.string(buffer_);
      return is_numeric ? read_coefficient(text) : to_text(text);
    }
    if (type == JsonType::array) {
      auto list = owned<py::list>(PyList_New(0));
      for (bool more = json_.enter('['); more; more = json_.next(']')) {
        const py::object entry = read(is_numeric, depth + 1);
        if (PyList_Append(list.ptr(), entry.ptr()) != 0) throw py::error_already_set();
      }
      return {std::move(list)};
    }
    if (type == JsonType::object) {
      auto members = owned<py::dict>(PyDict_New());
      for (bool more = json_.enter('{'); more; more = json_.next('}')) {
        const std::string_view key = json_.key(buffer_);
        const py::object name = to_text(key);
        members[name] = read(holds_numbers(key), depth + 1);
      }
      return {std::move(members)};
    }
    const std::string_view word = json_.skip_value();
    if (type == JsonType::null) return py::none();
    if (type == JsonType::boolean) return py::bool_(word == "true");
    if (word.find_first_of(".eE") == text::npos) return to_integer(word);
    double number = 0;
    std::from_chars(word.begin(), word.end(), number);
    return py::float_(number);
  }

  const Control control_{};
  api::Quota quota_{{}, control_};
  api::JsonScanner json_;
  std::string buffer_;
};

}  // namespace

py::object read_reply(std::string_view json) {
  try {
    return ReplyReader(json).read_all();
  } catch (const api::Problem& problem) {
    throw py::value_error(problem.what());
  }
}

py::object read_coefficient(std::string_view text) {
  const std::size_t start = text.starts_with('-') ? 1 : 0;
  const std::size_t bar = text::skip_digits(text, start);
  if (bar == start) return to_text(text);
  if (bar == text.size()) return to_integer(text);
  if (text[bar] != '/' || bar + 1 == text.size() || text::skip_digits(text, bar + 1) != text.size())
    return to_text(text);
  // It is never freed, as the interpreter may be gone before this library's statics.
  static py::handle fraction;
  if (!fraction) {
    fraction = py::object(py::module_::import("truncres._numbers").attr("fraction")).release();
  }
  return fraction(to_integer(text.substr(0, bar)), to_integer(text.substr(bar + 1)));
}

}  // namespace truncres::python
