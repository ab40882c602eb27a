// The files that arguments name. The path "-" is standard input.
#pragma once

#include <cstddef>
#include <string>

namespace truncres::cli {

/// Throws UsageError if the file cannot be read, or has more than `most_bytes`.
[[nodiscard]] std::string read_file(const std::string& path, std::size_t most_bytes);

/// Whether a polynomial's argument is @FILE or -.
[[nodiscard]] bool names_a_file(const std::string& argument);

/// A polynomial's argument, or the file that it names, in UTF-8. Throws as read_file, or a Problem
/// for bytes that are no text.
[[nodiscard]] std::string load(const std::string& argument, std::size_t most_bytes);

}  // namespace truncres::cli
