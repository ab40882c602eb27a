# Writes the manual page to ${manual}. The flags come from ${program} itself, so none is missed.
foreach(command inspect serve worker)
  execute_process(COMMAND ${program} ${command} --help OUTPUT_VARIABLE help
                  OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\\" "\\e" help "${help}")
  string(REPLACE "-" "\\-" help "${help}")
  string(REPLACE "'" "\\(aq" help "${help}")
  string(REPLACE "^" "\\(ha" ${command}_help "${help}")
endforeach()
configure_file(${CMAKE_CURRENT_LIST_DIR}/truncres.1.in ${manual} @ONLY)
