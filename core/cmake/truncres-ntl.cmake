# Defines truncres::ntl if NTL is there. It ships no file for CMake or pkg-config.
find_library(NTL_LIBRARY ntl)
if(NTL_LIBRARY AND NOT TARGET truncres::ntl)
  add_library(truncres::ntl UNKNOWN IMPORTED GLOBAL)
  set_target_properties(truncres::ntl PROPERTIES IMPORTED_LOCATION ${NTL_LIBRARY})
endif()
