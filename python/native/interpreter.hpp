// What pybind11 lacks, or does too slowly for millions of values.
#pragma once

#include <pybind11/pybind11.h>

#include <cstddef>
#include <exception>
#include <string_view>

namespace truncres::python {

namespace py = pybind11;

/// Takes the result of a call to Python's C interface, and throws its error if it has failed.
template <class Object = py::object>
Object owned(PyObject* result) {
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<Object>(result);
}

/// The view lasts as long as the string.
inline std::string_view utf8(py::handle text) {
  Py_ssize_t size = 0;
  const char* bytes = PyUnicode_AsUTF8AndSize(text.ptr(), &size);
  if (bytes == nullptr) throw py::error_already_set();
  return {bytes, static_cast<std::size_t>(size)};
}

/// Runs the handlers of the signals that have come, and throws what they raise.
inline void obey_signals() {
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

/// Runs `work` without the interpreter lock. An interpreter that is shutting down ends a daemon
/// thread that asks for the lock, which in the destructor of a guard would abort the process.
template <class Work>
void unlocked(Work work) {
  std::exception_ptr error;
  PyThreadState* thread = PyEval_SaveThread();
  try {
    work();
  } catch (...) {
    error = std::current_exception();
  }
  PyEval_RestoreThread(thread);
  if (error) std::rethrow_exception(error);
}

}  // namespace truncres::python
