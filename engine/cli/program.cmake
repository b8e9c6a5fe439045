pkg_check_modules(EDIT REQUIRED libedit)

file(GLOB program_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.c)
add_executable(featrules ${program_sources})
set_target_properties(featrules PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(featrules SYSTEM PRIVATE ${EDIT_INCLUDE_DIRS})
target_link_libraries(featrules PRIVATE featrules_engine)
find_library(FEATRULES_EDIT edit HINTS ${EDIT_LIBRARY_DIRS} REQUIRED)
file(REAL_PATH ${FEATRULES_EDIT} edit_file)
string(REGEX MATCH "libedit\\.so(\\.[0-9]+)?" edit_name ${edit_file})
if(uses_avx2)
  set_source_files_properties(${CMAKE_CURRENT_LIST_DIR}/processor.c PROPERTIES
    COMPILE_DEFINITIONS FR_USES_AVX2 COMPILE_OPTIONS "-march=x86-64;-fno-lto")
endif()
set(FEATRULES_PROGRAM_LINK "" CACHE STRING "More to link into the program, for measuring it")
target_link_options(featrules PRIVATE ${FEATRULES_PROGRAM_LINK})

# The program holds no absolute path. Installed, it finds its files relative to itself; in the
# build folder, through a note beside it.
file(RELATIVE_PATH installed_home
     ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/featrules)
file(REAL_PATH ${PROJECT_BINARY_DIR} real_build)
file(REAL_PATH ${PROJECT_SOURCE_DIR} real_source)
file(RELATIVE_PATH built_home ${real_build} ${real_source})
file(WRITE ${PROJECT_BINARY_DIR}/featrules.home "./${built_home}")
target_compile_definitions(featrules PRIVATE
  FR_VERSION="${PROJECT_VERSION}" FR_EDIT_LIBRARY="${edit_name}" FR_INSTALLED_HOME="${installed_home}")

add_executable(precompile ${CMAKE_CURRENT_LIST_DIR}/tools/precompile.c)
target_link_libraries(precompile PRIVATE featrules_engine)
file(GLOB_RECURSE stdlib_modules CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     ${PROJECT_SOURCE_DIR}/engine/app/*.lua ${PROJECT_SOURCE_DIR}/stdlib/*.lua
     ${PROJECT_SOURCE_DIR}/rules/*.lua)
list(FILTER stdlib_modules EXCLUDE REGEX "^(stdlib/annotations|rules/examples)/")
list(APPEND stdlib_modules config.yaml)
list(TRANSFORM stdlib_modules PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE stdlib_sources)
set(pack ${CMAKE_CURRENT_BINARY_DIR}/stdlib.pack)
add_custom_command(OUTPUT ${pack} COMMAND precompile ${pack} ${stdlib_modules}
                   DEPENDS precompile ${stdlib_sources} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                   COMMENT "Precompiling the Lua" VERBATIM)
set_source_files_properties(${CMAKE_CURRENT_LIST_DIR}/pack.c PROPERTIES
  OBJECT_DEPENDS ${pack} COMPILE_DEFINITIONS FR_PACK_FILE="${pack}" COMPILE_OPTIONS -fno-lto)
