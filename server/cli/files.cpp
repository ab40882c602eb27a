#include "cli/files.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "api/encoding.hpp"
#include "api/problem.hpp"
#include "cli/flag.hpp"

namespace truncres::cli {
namespace {

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

}  // namespace

std::string read_file(const std::string& path, std::size_t most_bytes) {
  const std::unique_ptr<std::FILE, CloseFile> opened(path == "-" ? nullptr
                                                                 : std::fopen(path.c_str(), "rb"));
  std::FILE* file = path == "-" ? stdin : opened.get();
  std::string content;
  std::array<char, 1 << 16> block{};
  while (file != nullptr && std::feof(file) == 0 && std::ferror(file) == 0) {
    content.append(block.data(), std::fread(block.data(), 1, block.size(), file));
    if (content.size() > most_bytes) {
      throw UsageError("'" + path + "' is over the limit of " + std::to_string(most_bytes) +
                       " bytes; raise --max-body");
    }
  }
  if (file == nullptr || std::ferror(file) != 0) {
    const std::string reason = std::generic_category().message(errno);
    throw UsageError("cannot read '" + path + "': " + reason);
  }
  return content;
}

bool names_a_file(const std::string& argument) {
  // MATLAB's @(x, y) starts a polynomial.
  return argument == "-" || (argument.starts_with('@') && !argument.starts_with("@("));
}

std::string load(const std::string& argument, std::size_t most_bytes) {
  if (!names_a_file(argument)) return api::to_utf8(argument);
  const std::string path = argument == "-" ? argument : argument.substr(1);
  const std::string bytes = read_file(path, most_bytes);
  try {
    return api::to_utf8(bytes);
  } catch (const api::Problem& problem) {
    throw api::Problem(problem.kind(), "'" + path + "': " + problem.what());
  }
}

}  // namespace truncres::cli
