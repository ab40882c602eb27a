#include "api/problem.hpp"

#include <new>
#include <truncres/error.hpp>
#include <truncres/text.hpp>
#include <utility>

#include "api/json_writer.hpp"
#include "api/member.hpp"
#include "text/interface.hpp"

namespace truncres::api {

namespace {

std::string detail_of(const Advice& advice, const std::string& pointer,
                      std::optional<text::Position> position) {
  return (member_at(pointer) ? pointer.substr(1) + ": " : "") +
         (position ? describe(*position) + ": " : "") + advice.worded();
}

void write_remedy(JsonWriter& json, const Remedy& remedy) {
  json.begin_object().member("purpose", remedy.purpose).key("changes").begin_array();
  for (const Change& change : remedy.changes) {
    json.begin_object()
        .member("action", Change::action_names.at(static_cast<std::size_t>(change.action)))
        .member("member", change.member);
    if (!change.values.empty()) json.key("value");
    if (change.is_list) json.begin_array();
    for (const std::string& value : change.values) json.value(value);
    if (change.is_list) json.end_array();
    json.end_object();
  }
  json.end_array().end_object();
}

}  // namespace

Problem::Problem(ProblemKind kind, const Advice& advice, std::string pointer,
                 std::optional<text::Position> position)
    : std::runtime_error(detail_of(advice, pointer, position)),
      Advised(advice),
      kind_(kind),
      pointer_(std::move(pointer)),
      position_(position) {}

Reply Problem::reply() const {
  JsonWriter json;
  json.begin_object()
      .member("type", "urn:truncres:problem:" + std::string(kind_.name))
      .member("title", kind_.title)
      .member("status", kind_.status)
      .member("detail", what())
      .member("cause", advice().cause);
  if (!advice().remedies.empty()) {
    json.key("remedies").begin_array();
    for (const Remedy& remedy : advice().remedies) write_remedy(json, remedy);
    json.end_array();
  }
  if (!pointer_.empty()) json.member("pointer", pointer_);
  if (position_) json.member("line", position_->line).member("column", position_->column);
  return {kind_.status, std::string(problem_type), json.end_object().take()};
}

Problem to_problem(const std::exception_ptr& error) {
  try {
    std::rethrow_exception(error);
  } catch (const Problem& problem) {
    return problem;
  } catch (const text::ParseError& fault) {
    return {fault.is_over_limit() ? problems::limit_exceeded : problems::invalid_text,
            text::advice_of(fault),
            {},
            text::Position{fault.line(), fault.column()}};
  } catch (const text::LimitExceeded& excess) {
    return {problems::limit_exceeded, excess.what()};
  } catch (const InvalidInput& invalid) {
    return {problems::invalid_request, text::advice_of(invalid)};
  } catch (const MemoryLimitExceeded& refused) {
    return {problems::limit_exceeded, "the request needs at least " +
                                          format_bytes(refused.bytes()) +
                                          " of memory, which is over the limit"};
  } catch (const DeadlineExceeded&) {
    return {problems::timeout,
            {"the computation passed its deadline and was stopped",
             {{"", {Change::raise("timeout")}}}}};
  } catch (const Cancelled& cancelled) {
    return {problems::cancelled, cancelled.what()};
  } catch (const std::bad_alloc&) {
    return {problems::out_of_memory, "memory ran out; try again later, or with a smaller request"};
  } catch (const std::exception& other) {
    return {problems::internal, other.what()};
  } catch (...) {
    return {problems::internal, "an unknown error occurred"};
  }
}

Problem over_limit(std::string_view what, std::string_view asked, std::string_view limit) {
  return {problems::limit_exceeded, text::LimitExceeded(what, asked, limit).what()};
}

std::string format_bytes(std::size_t bytes) { return text::format_bytes(bytes); }

}  // namespace truncres::api
