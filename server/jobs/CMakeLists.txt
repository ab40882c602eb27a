find_package(nlohmann_json REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(NATS REQUIRED IMPORTED_TARGET libnats)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(truncres_jobs STATIC ${sources})
target_link_libraries(truncres_jobs
  PUBLIC truncres_http
  PRIVATE nlohmann_json::nlohmann_json OpenSSL::Crypto PkgConfig::NATS SQLite::SQLite3)
