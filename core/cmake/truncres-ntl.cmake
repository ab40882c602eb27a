# Defines truncres::ntl if NTL is there. It ships no file for CMake or pkg-config, so its headers are
# looked for beside its library: those of another copy would not match it.
find_library(NTL_LIBRARY ntl)
if(NOT NTL_LIBRARY OR TARGET truncres::ntl)
  return()
endif()
string(REGEX REPLACE "/lib(32|64)?/([^/]+/)?[^/]+$" "" ntl_prefix ${NTL_LIBRARY})
find_path(NTL_INCLUDE NTL/version.h PATHS ${ntl_prefix}/include ${ntl_prefix}/usr/include
          NO_DEFAULT_PATH)
if(NOT NTL_INCLUDE)
  message(WARNING "${NTL_LIBRARY} has no headers beside it; set NTL_INCLUDE or NTL_LIBRARY")
  return()
endif()
add_library(truncres::ntl UNKNOWN IMPORTED GLOBAL)
set_target_properties(truncres::ntl PROPERTIES IMPORTED_LOCATION ${NTL_LIBRARY}
                                               INTERFACE_INCLUDE_DIRECTORIES ${NTL_INCLUDE})
