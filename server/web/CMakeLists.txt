set(openapi ${PROJECT_SOURCE_DIR}/openapi.yaml)
set(grammar ${PROJECT_SOURCE_DIR}/docs/input.md)
set(reference ${CMAKE_CURRENT_BINARY_DIR}/docs.html)
add_custom_command(OUTPUT ${reference}
  COMMAND ${TRUNCRES_PYTHON} tools/render_reference.py ${openapi} ${grammar} reference.html
          ${reference}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  DEPENDS tools/render_reference.py ${openapi} ${grammar} reference.html VERBATIM)

set(routes /=${CMAKE_CURRENT_SOURCE_DIR}/playground.html /docs=${reference}
           /openapi.yaml=${openapi})
file(GLOB_RECURSE assets CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} assets/*.css
     assets/*.js assets/*.svg)
foreach(asset IN LISTS assets)
  list(APPEND routes /${asset}=${CMAKE_CURRENT_SOURCE_DIR}/${asset})
endforeach()

set(files ${routes})
list(TRANSFORM files REPLACE "^[^=]*=(.*)" "\\1")
add_custom_command(OUTPUT assets.cpp
  COMMAND ${TRUNCRES_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/tools/embed.py assets.cpp ${routes}
  DEPENDS tools/embed.py ${files} VERBATIM)

add_library(truncres_web STATIC assets.cpp)
target_include_directories(truncres_web PUBLIC ..)
