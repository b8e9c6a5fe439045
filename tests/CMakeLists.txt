pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
# The system's Python sees the system's pytest and ezdxf.
find_program(FEATRULES_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
foreach(file ${unit_tests})
  get_filename_component(name ${file} NAME_WE)
  add_executable(${name} ${file})
  target_link_libraries(${name} featrules_engine PkgConfig::CMOCKA)
  add_test(NAME unit/${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()

# Compiled so that they keep up with the engine. The fuzzing scripts link them.
file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*.c)
if(fuzzers)
  add_library(fuzz_targets OBJECT ${fuzzers} ${PROJECT_SOURCE_DIR}/engine/cli/tools/save_counts.c)
  target_link_libraries(fuzz_targets featrules_engine)
endif()

file(GLOB cli_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(file ${cli_tests})
  get_filename_component(name ${file} NAME_WE)
  add_test(NAME cli/${name} COMMAND ${FEATRULES_PYTHON} -B -m pytest -q -p no:cacheprovider ${file}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(cli/${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
    "FEATRULES_EXE=${PROJECT_BINARY_DIR}/featrules;FEATRULES_SANITIZE=${FEATRULES_SANITIZE}")
endforeach()
