// Prints the declaration of each operation as JSON, for test_declarations.py.
#include <iostream>

#include "api/json_writer.hpp"
#include "api/operation.hpp"

int main() {
  using namespace truncres::api;
  JsonWriter json;
  json.begin_object();
  for (const OperationInfo& operation : operations()) {
    json.key(operation.name)
        .begin_object()
        .member("summary", operation.summary)
        .member("result", operation.result)
        .member("needs_q", operation.operands == Operands::two)
        .key("members")
        .begin_array();
    for (const MemberInfo& info : all_members) {
      if (operation.takes(info.member)) json.value(info.name);
    }
    json.end_array().end_object();
  }
  std::cout << json.end_object().take() << '\n';
}
