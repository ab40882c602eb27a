#include "child/child.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <string_view>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include "api/child_main.hpp"

namespace truncres::api {
namespace {

/// Freeing gigabytes takes the system longer than this, and is then not waited for.
constexpr std::chrono::milliseconds longest_dying{30};
constexpr std::size_t longest_last_words = 1000;

void require_success(bool has_succeeded) {
  if (!has_succeeded) throw std::system_error(errno, std::generic_category());
}

std::vector<char*> environment_of_child() {
  std::vector<char*> kept;
  for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
    const std::string_view setting = *entry;
    const std::string_view name = setting.substr(0, setting.find('='));
    if (name.starts_with("LD_") || name.ends_with("SAN_OPTIONS") || name == "GLIBC_TUNABLES" ||
        name == "TRUNCRES_KERNEL") {
      kept.push_back(*entry);
    }
  }
  kept.push_back(nullptr);
  return kept;
}

pid_t spawn_child(const std::string& program, int socket, int board_file) {
  const std::vector<char*> environment = environment_of_child();
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, socket, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&files, board_file, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&files, board_file, STDERR_FILENO);
#if __GLIBC_PREREQ(2, 34)  // With an older one, the child closes them as it starts.
  posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
#endif
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  const sigset_t held = signals_held_by_child();
  posix_spawnattr_setsigmask(&attributes, &held);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);

  const std::array<const char*, 3> arguments{"truncres", child_argument, nullptr};
  pid_t pid = 0;
  const int error = posix_spawn(&pid, program.c_str(), &files, &attributes,
                                const_cast<char* const*>(arguments.data()), environment.data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  if (error != 0) throw std::system_error(error, std::generic_category(), program);
  return pid;
}

pid_t fork_child(void (*main)(), int socket, int board_file) {
  const pid_t pid = fork();
  require_success(pid >= 0);
  if (pid == 0) {
    dup2(socket, STDIN_FILENO);
    dup2(board_file, STDOUT_FILENO);
    dup2(board_file, STDERR_FILENO);
    main();
  }
  return pid;
}

std::string describe_status(std::optional<int> status) {
  if (!status) return "ended";
  if (WIFEXITED(*status)) return "exited with status " + std::to_string(WEXITSTATUS(*status));
  const int signal = WTERMSIG(*status);
  if (signal == SIGABRT) return "aborted";
  if (signal == SIGKILL) return "was killed, from outside or because the machine ran out of memory";
  return "crashed with signal " + std::to_string(signal);
}

}  // namespace

sigset_t signals_held_by_child() {
  sigset_t held;
  sigemptyset(&held);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGUSR1, SIGUSR2, SIGCONT}) {
    sigaddset(&held, signal);
  }
  return held;
}

// A process that lacks a standard stream is given its number, which the child needs for another
// use.
Child::Descriptor::Descriptor(int number) : number_(number) {
  if (number >= 0 && number <= STDERR_FILENO) {
    number_ = fcntl(number, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(number);
  }
  require_success(number_ >= 0);
}

Child::Descriptor::~Descriptor() { close(number_); }

void Child::Unmap::operator()(Board* board) const { munmap(board, board_file_bytes); }

Child::Child(const ChildOptions& options) : parent_(getpid()) {
  const Descriptor file(memfd_create("truncres", MFD_CLOEXEC | MFD_ALLOW_SEALING));
  require_success(ftruncate(file, board_file_bytes) == 0 &&
                  fcntl(file, F_ADD_SEALS, F_SEAL_GROW | F_SEAL_SHRINK) == 0 &&
                  lseek(file, sizeof(Board), SEEK_SET) >= 0);
  void* page = mmap(nullptr, board_file_bytes, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  require_success(page != MAP_FAILED);
  board_.reset(new (page) Board{parent_, options.kept_bytes, options.spin});

  std::array<int, 2> ends{};
  require_success(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0);
  const Descriptor far_end(ends[1]);
  channel_.emplace(socket_.emplace(ends[0]), options.spin);
  pid_ = options.forked_main != nullptr ? fork_child(options.forked_main, far_end, file)
                                        : spawn_child(options.program, far_end, file);
}

Child::~Child() {
  signal(SIGKILL);
  const auto give_up = Channel::Clock::now() + longest_dying;
  while (!reap(WNOHANG) && Channel::Clock::now() < give_up) {
    std::this_thread::sleep_for(std::chrono::microseconds(100));
  }
  if (is_gone_) return;
  try {
    std::thread(waitpid, pid_, nullptr, 0).detach();
  } catch (const std::exception&) {
    reap(0);
  }
}

bool Child::is_ours() const { return getpid() == parent_; }

// The number of a process that has been reaped, by whomever, may be another's by now.
void Child::signal(int number) {
  if (!reap(WNOHANG)) kill(pid_, number);
}

// A fork of the parent may hold the far end of the socket, which then stays open.
bool Child::has_died() { return channel_->is_closed() || reap(WNOHANG); }

std::string Child::cause_of_death() {
  signal(SIGKILL);
  reap(0);
  std::string words(reinterpret_cast<const char*>(board_.get() + 1), longest_last_words);
  std::ranges::replace_if(
      words, [](unsigned char c) { return c < ' '; }, ' ');
  words.erase(words.find_last_not_of(' ') + 1);
  words.erase(0, words.find_first_not_of(' '));
  return describe_status(status_) + (words.empty() ? "" : ": " + words);
}

bool Child::reap(int flags) {
  while (!is_gone_) {
    int status = 0;
    const pid_t found = waitpid(pid_, &status, flags);
    if (found == 0) return false;
    if (found > 0) status_ = status;
    is_gone_ = found > 0 || errno != EINTR;
  }
  return true;
}

}  // namespace truncres::api
