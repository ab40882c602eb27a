find_package(Boost 1.74 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(prometheus-cpp REQUIRED)
find_package(spdlog REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS runtime/*.cpp)
add_library(truncres_runtime STATIC ${sources})
target_include_directories(truncres_runtime PUBLIC .)
target_link_libraries(truncres_runtime PUBLIC truncres_api Threads::Threads PRIVATE spdlog::spdlog)

file(GLOB sources CONFIGURE_DEPENDS http/*.cpp)
add_library(truncres_http STATIC ${sources})
target_link_libraries(truncres_http PUBLIC truncres_runtime
                                    PRIVATE OpenSSL::Crypto prometheus-cpp::core)

# The only sources that include Beast, which takes long to compile.
file(GLOB sources CONFIGURE_DEPENDS transport/*.cpp)
add_library(truncres_transport STATIC ${sources})
target_link_libraries(truncres_transport PUBLIC truncres_http PRIVATE Boost::headers)
target_compile_definitions(truncres_transport PRIVATE BOOST_ASIO_NO_DEPRECATED)
if(Boost_VERSION VERSION_LESS 1.81)
  # Its own string views do not convert, and its coroutines forget to include <utility>.
  target_compile_definitions(truncres_transport PRIVATE BOOST_BEAST_USE_STD_STRING_VIEW)
  target_compile_options(truncres_transport PRIVATE "SHELL:-include utility")
endif()
if(TRUNCRES_SANITIZE MATCHES undefined)
  # Clang 14 cannot assemble coroutines under this one check.
  target_compile_options(truncres_transport
                         PRIVATE $<$<CXX_COMPILER_ID:Clang>:-fno-sanitize=function>)
endif()

add_subdirectory(jobs)
add_subdirectory(web)

file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(truncres ${sources})
target_compile_definitions(truncres PRIVATE TRUNCRES_VERSION="${PROJECT_VERSION}")
target_link_libraries(truncres PRIVATE truncres_transport truncres_jobs truncres_web CLI11::CLI11)

# Flags are read once, and stored jobs wait for a disk or a broker, so optimising these further
# would only slow the build.
foreach(target truncres truncres_jobs)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()
