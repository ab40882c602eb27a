#pragma once

namespace truncres::api {

/// The only argument of a program that a ChildPool starts.
inline constexpr const char* child_argument = "--child";

/// All the life of a child: answers its parent's errands one at a time, and ends with its parent.
[[noreturn]] void child_main();

}  // namespace truncres::api
