// truncres._native, which _native.pyi describes.
#include <pybind11/pybind11.h>

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "body.hpp"
#include "host.hpp"
#include "interpreter.hpp"
#include "numerals.hpp"
#include "quota.hpp"
#include "reply.hpp"
#include "task.hpp"
#include "text/interface.hpp"

namespace truncres::python {
namespace {

py::object spelling(const py::str& name) {
  const Control control;
  api::Quota quota({}, control);
  try {
    return py::str(text::declared_name(utf8(name), quota));
  } catch (const InvalidInput&) {
    return py::none();
  }
}

std::unique_ptr<Task> make_task(std::string name, BodyWriter& writer, unsigned threads,
                                std::size_t memory_bytes) {
  return std::make_unique<Task>(std::move(name), writer.take(), TaskOptions{threads, memory_bytes});
}

py::object wait_for(Task& task, double seconds) {
  std::optional<api::Reply> reply;
  unlocked([&] { reply = task.wait(std::chrono::duration<double>(seconds)); });
  obey_signals();
  if (!reply) return py::none();
  return py::make_tuple(reply->status, read_reply(reply->body), reply->text);
}

}  // namespace

PYBIND11_MODULE(_native, module) {
  module.attr("version") = TRUNCRES_VERSION;
  module.def("set_child_program", Host::set_child_program);
  module.def("spelling", spelling);
  module.def("read_reply", read_reply);
  module.def("read_coefficient", read_coefficient);
  module.def("decimal", decimal);
  py::class_<BodyWriter>(module, "BodyWriter")
      .def(py::init<py::function, bool>())
      .def("add", &BodyWriter::add)
      .def("take_json", [](BodyWriter& writer) { return py::bytes(writer.take().json); });
  py::class_<Task>(module, "Task")
      .def(py::init(&make_task))
      .def("wait", wait_for)
      .def("progress", &Task::progress)
      .def("cancel", [](Task& task) { unlocked([&] { task.cancel(); }); });
}

}  // namespace truncres::python
