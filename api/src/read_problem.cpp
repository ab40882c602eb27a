#include <algorithm>
#include <array>
#include <utility>

#include "api/problem.hpp"
#include "json/scanner.hpp"

namespace truncres::api {
namespace {

constexpr std::array kinds_of_api{problems::invalid_json,    problems::body_too_large,
                                  problems::invalid_request, problems::invalid_text,
                                  problems::limit_exceeded,  problems::crashed,
                                  problems::no_process,      problems::cancelled,
                                  problems::out_of_memory,   problems::timeout};

class ProblemReader {
 public:
  explicit ProblemReader(std::string_view document) : json_(document, quota_) {}

  Problem problem() {
    ProblemKind kind = problems::internal;
    Advice advice("");
    std::string pointer;
    std::optional<text::Position> position;
    each_member([&](std::string_view key) {
      if (key == "type") {
        const std::string type = string();
        const std::string name = type.substr(type.rfind(':') + 1);
        const auto* found = std::ranges::find(kinds_of_api, name, &ProblemKind::name);
        if (found != kinds_of_api.end()) kind = *found;
      } else if (key == "cause") {
        advice.cause = string();
      } else if (key == "remedies") {
        each_element([&] { advice.remedies.push_back(remedy()); });
      } else if (key == "pointer") {
        pointer = string();
      } else if (key == "line" || key == "column") {
        text::Position& place = position ? *position : position.emplace();
        (key == "line" ? place.line : place.column) = std::stoul(std::string(json_.skip_value()));
      } else {
        json_.skip_value();
      }
    });
    return {kind, advice, pointer, position};
  }

 private:
  Remedy remedy() {
    Remedy found;
    each_member([&](std::string_view key) {
      if (key == "changes") return each_element([&] { found.changes.push_back(change()); });
      found.purpose = string();
    });
    return found;
  }

  Change change() {
    Change found;
    each_member([&](std::string_view key) {
      if (key == "action") {
        const auto& names = Change::action_names;
        const auto* name = std::find(names.begin(), names.end(), string());
        found.action = static_cast<Change::Action>(name - names.begin());
      } else if (key == "member") {
        found.member = string();
      } else if (json_.peek() == JsonType::array) {
        found.is_list = true;
        each_element([&] { found.values.push_back(string()); });
      } else {
        found.values.push_back(string());
      }
    });
    return found;
  }

  void each_member(const auto& read) {
    for (bool more = json_.enter('{'); more; more = json_.next('}')) {
      read(std::string(json_.key(buffer_)));
    }
  }

  void each_element(const auto& read) {
    for (bool more = json_.enter('['); more; more = json_.next(']')) read();
  }

  std::string string() { return std::string(json_.string(buffer_)); }

  const Control control_{};
  Quota quota_{{}, control_};
  JsonScanner json_;
  std::string buffer_;
};

}  // namespace

Problem read_problem(const Reply& reply) { return ProblemReader(reply.body).problem(); }

}  // namespace truncres::api
