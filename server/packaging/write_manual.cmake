# Writes the manual page to ${manual}. The operations and flags come from ${program} itself, so none
# is missed.
function(read_help variable)
  execute_process(COMMAND ${program} ${ARGN} --help OUTPUT_VARIABLE help
                  OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\\" "\\e" help "${help}")
  string(REPLACE "-" "\\-" help "${help}")
  string(REPLACE "'" "\\(aq" help "${help}")
  string(REPLACE "^" "\\(ha" help "${help}")
  set(${variable} "${help}" PARENT_SCOPE)
endfunction()

foreach(command inspect serve worker)
  read_help(${command}_help ${command})
endforeach()
read_help(operations)
string(REGEX REPLACE ".*\nSubcommands:\n(.*)\n  serve .*" "\\1" operations "${operations}")
configure_file(${CMAKE_CURRENT_LIST_DIR}/truncres.1.in ${manual} @ONLY)
