#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "api/operation.hpp"
#include "api/polynomial_file.hpp"
#include "api/problem.hpp"
#include "cli/batch.hpp"
#include "cli/command.hpp"

namespace truncres::cli {

struct BodyFromFlags {
  std::string json;
  /// The choices made in reading a file that the user may not have meant.
  std::vector<std::string> warnings{};
};

/// The flags that describe a request. They are turned into the body that an HTTP client would
/// send, so that they mean the same and are checked by the same code.
class RequestFlags {
 public:
  /// The flags, which write into this object.
  [[nodiscard]] std::vector<Flag> flags(const api::OperationInfo& operation);

  /// Reads the files that the flags name, each up to just past `most_bytes`. Throws UsageError, or
  /// a Problem for a file that holds no text or too many polynomials.
  [[nodiscard]] BodyFromFlags body(std::size_t most_bytes) const;

  /// For the lines of a batch, each a request in JSON or a list of polynomials. The flags are their
  /// defaults.
  [[nodiscard]] BodyOfLine for_batch(std::size_t most_bytes) const;

  /// A refusal in the user's own terms: those of flags, unless the request is a file of JSON.
  [[nodiscard]] std::string word(const api::Problem& problem) const;

 private:
  /// What the flag of a member has set. Its shape says which of the three.
  struct Value {
    std::string text;
    std::vector<std::string> names;
    bool truth = false;

    [[nodiscard]] bool is_given() const { return truth || !text.empty() || !names.empty(); }
  };

  [[nodiscard]] Value& value(api::Member member) {
    return values_[static_cast<std::size_t>(member)];
  }
  [[nodiscard]] const Value& value(api::Member member) const {
    return values_[static_cast<std::size_t>(member)];
  }

  [[nodiscard]] bool has_operands() const { return value(api::Member::p).is_given(); }
  /// With the text of each @FILE that is given for the ring.
  [[nodiscard]] RequestFlags with_ring_loaded(std::size_t most_bytes) const;
  /// Over the rationals, unless a flag or an operand names a ring.
  [[nodiscard]] RequestFlags with_default_ring() const;
  /// Takes P, and Q if there is one, from a text that may hold both.
  void split_operands(const std::string& file, std::vector<std::string>& warnings);
  /// Replaces each operand that names a file by its text.
  void load_operands(std::size_t most_bytes, std::vector<std::string>& warnings);
  /// Takes P, Q and what else `file` says, unless a flag says it already.
  void adopt(api::PolynomialFile file, std::vector<std::string>& warnings);
  /// Gives a part to each of msolve's names that no flag has given one. Unknowns keep their order.
  /// Otherwise the first is eliminated, the variable is chosen as in a request, and the others that
  /// occur are parameters.
  void adopt_names(std::vector<std::string> names);
  [[nodiscard]] std::string to_json() const;

  const api::OperationInfo* operation_ = nullptr;
  std::array<Value, api::all_members.size()> values_;
  std::string request_file_;
};

}  // namespace truncres::cli
