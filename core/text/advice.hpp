// Why a request is refused, and what would help. The cause is English. A remedy is data, which each
// front end words in its own terms: as JSON, a flag, a keyword or a field of a form.
#pragma once

#include <array>
#include <exception>
#include <functional>
#include <memory>
#include <string>
#include <truncres/error.hpp>
#include <utility>
#include <vector>

namespace truncres::text {

/// What to do with one member of a request.
struct Change {
  /// Only `set` and `remove` can be carried out unasked. With `give`, the value is the user's to
  /// choose, and `values` is at most an example.
  enum class Action { set, give, remove, lower, raise };
  static constexpr std::array action_names{"set", "give", "remove", "lower", "raise"};

  Action action = Action::give;
  std::string member;
  /// At most one, unless the member takes a list.
  std::vector<std::string> values{};
  bool is_list = false;

  static Change set(std::string member, std::string value) {
    return {Action::set, std::move(member), {std::move(value)}};
  }
  static Change set_list(std::string member, std::vector<std::string> values) {
    return {Action::set, std::move(member), std::move(values), true};
  }
  static Change give(std::string member) { return {Action::give, std::move(member)}; }
  static Change give(std::string member, std::string example) {
    return {Action::give, std::move(member), {std::move(example)}};
  }
  static Change remove(std::string member) { return {Action::remove, std::move(member)}; }
  static Change lower(std::string member) { return {Action::lower, std::move(member)}; }
  static Change raise(std::string member) { return {Action::raise, std::move(member)}; }
};

struct Remedy {
  /// A clause such as "if it is a name", or nothing. It mentions no member.
  std::string purpose;
  /// They go together.
  std::vector<Change> changes;
};

struct Advice {
  Advice(std::string why, std::vector<Remedy> alternatives = {})
      : cause(std::move(why)), remedies(std::move(alternatives)) {}
  Advice(const char* why) : cause(why) {}

  /// The same, with `place` before its cause.
  [[nodiscard]] Advice after(const std::string& place) const { return {place + cause, remedies}; }

  /// In sentences. `spell` names the member of a change, with its values if it has any.
  [[nodiscard]] std::string worded(const std::function<std::string(const Change&)>& spell) const;
  /// Likewise, in the terms of JSON.
  [[nodiscard]] std::string worded() const;

  std::string cause;
  std::vector<Remedy> remedies;
};

/// The part of an exception that holds its advice.
class Advised {
 public:
  explicit Advised(Advice advice) : advice_(std::make_shared<const Advice>(std::move(advice))) {}
  [[nodiscard]] const Advice& advice() const noexcept { return *advice_; }

 private:
  std::shared_ptr<const Advice> advice_;
};

/// An error of the library, whose what() is the advice in words.
template <class Base>
class WithAdvice : public Base, public Advised {
 public:
  explicit WithAdvice(const Advice& advice) : Base(advice.worded()), Advised(advice) {}

  /// `place` starts what(), and is no part of the advice.
  template <class... Rest>
  WithAdvice(const std::string& place, const Advice& advice, Rest... rest)
      : Base(place + advice.worded(), rest...), Advised(advice) {}
};

using Refusal = WithAdvice<InvalidInput>;

/// That of an Advised exception. Any other has only a cause.
[[nodiscard]] Advice advice_of(const std::exception& error);

}  // namespace truncres::text
