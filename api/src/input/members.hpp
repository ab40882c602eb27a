#pragma once

#include <array>
#include <cstddef>
#include <exception>
#include <string>
#include <string_view>

#include "api/member.hpp"
#include "quota.hpp"

namespace truncres::api {

/// The members of a request, found but not yet read: they may come in any order, and what the
/// polynomials mean depends on the others.
class Members {
 public:
  /// Checks all of `body` as JSON first, so that a syntax error comes before any other.
  Members(std::string_view body, Quota& quota);

  /// The JSON text of a member; empty if it is absent or null.
  [[nodiscard]] std::string_view operator[](Member member) const {
    const std::string_view value = values_[static_cast<std::size_t>(member)];
    return value == "null" ? std::string_view() : value;
  }

  /// `json` must outlive this.
  void set(Member member, std::string_view json) {
    values_[static_cast<std::size_t>(member)] = json;
  }

 private:
  std::array<std::string_view, all_members.size()> values_{};
};

[[nodiscard]] std::string pointer_to(Member member);

/// Rethrows the exception being handled. If it is a refusal that has no pointer, it gets this one.
[[noreturn]] void rethrow_at(const std::string& pointer);

/// Calls `read`, and points any refusal at `member`.
template <class Read>
auto within(Member member, Read read) {
  try {
    return read();
  } catch (const std::exception&) {
    rethrow_at(pointer_to(member));
  }
}

}  // namespace truncres::api
