#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace truncres::api {

/// What a file says that is to hold all the polynomials of a request.
struct PolynomialFile {
  /// At least one. Each keeps its line and column in the file, behind white space.
  std::vector<std::string> texts;
  /// The names and the characteristic, if the file is in msolve's format.
  std::vector<std::string> names;
  std::string characteristic;
  std::vector<std::string> warnings;
};

/// Cuts UTF-8 `text` into its polynomials, in linear time. The names are those that the request
/// declares, or empty. Throws, as Request does, if there are more than `most` polynomials.
[[nodiscard]] PolynomialFile split_file(std::string_view text, std::size_t most,
                                        const std::string& eliminate, const std::string& variable,
                                        bool singular,
                                        const std::vector<std::string>& parameters = {});

}  // namespace truncres::api
