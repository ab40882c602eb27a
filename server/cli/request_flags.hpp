#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "api/polynomial_file.hpp"
#include "api/request.hpp"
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

  /// A refusal or a warning, with the members that it advises turned into the flags that set them.
  [[nodiscard]] std::string reworded(const std::string& message) const;

 private:
  /// A member of the request besides P and Q. It has no values if its flag is absent.
  struct Setting {
    std::string_view member;
    std::vector<std::string> values;
    bool is_list = false;
  };

  /// Takes P, Q and what else `file` says, unless a flag says it already.
  void adopt(api::PolynomialFile file, std::vector<std::string>& warnings);
  /// Gives a part to each of msolve's names that no flag has given one. The first is eliminated,
  /// the variable is chosen as in a request, and the others that occur are parameters.
  void adopt_names(std::vector<std::string> names);
  [[nodiscard]] std::string to_json() const;
  [[nodiscard]] std::vector<Setting> settings() const;

  bool takes_q_ = true;
  std::string p_;
  std::string q_;
  std::string k_;
  std::string characteristic_;
  std::string extension_;
  std::string modulus_;
  std::vector<std::string> parameters_;
  std::string at_;
  std::string point_;
  std::string index_;
  std::string eliminate_;
  std::string variable_;
  std::string syntax_;
  std::string timeout_;
  std::string operation_;
  std::string request_file_;
};

}  // namespace truncres::cli
