# Cross-compiles for 64-bit ARM against Debian's arm64 packages, and runs the tests under qemu-user.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-aarch64)
set(ENV{PKG_CONFIG_LIBDIR} /usr/lib/aarch64-linux-gnu/pkgconfig)

# Where .ci/run leaves NTL.
set(NTL_INCLUDE ${CMAKE_CURRENT_LIST_DIR}/../build-arm64/ntl/usr/include)
set(NTL_LIBRARY /usr/lib/aarch64-linux-gnu/libntl.so.44)
