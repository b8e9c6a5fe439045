cmake_minimum_required(VERSION 3.21)
project(featrules VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Rules engine for machining feature recognition and process planning")

option(FEATRULES_WERROR "Treat warnings as errors" OFF)
option(FEATRULES_TESTS "Build the tests" OFF)
option(FEATRULES_STATIC_LUA "Link Lua and LPeg statically, where the system has them so" ON)
option(FEATRULES_LUA_SHORTCUTS "Use what the build finds out about Lua's private layout" ON)
set(FEATRULES_LUA_SOURCE "" CACHE PATH "The source of the system's Lua, from scripts/fetch-lua")
set(FEATRULES_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Without fused multiply-add, results are the same on every processor.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wvla
                    -ffp-contract=off -fno-math-errno)
# GCC would pack the coordinates of a point through memory, which is slower than leaving them apart.
add_compile_options(-fno-tree-slp-vectorize -fno-trapping-math)
add_compile_definitions(_GNU_SOURCE)
if(FEATRULES_WERROR)
  add_compile_options(-Werror)
endif()
if(FEATRULES_SANITIZE)
  add_compile_options(-fsanitize=${FEATRULES_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -g -O1)
  add_link_options(-fsanitize=${FEATRULES_SANITIZE})
endif()

# Optimising the program as a whole gains a tenth of its speed, and makes each link slow. So by
# default it is off where a compiler cache shows that quick rebuilds are wanted.
include(CMakeDependentOption)
set(lto_by_default ON)
if(CMAKE_C_COMPILER_LAUNCHER)
  set(lto_by_default OFF)
endif()
cmake_dependent_option(FEATRULES_LTO "Optimise the program at link time" ${lto_by_default}
  "CMAKE_C_COMPILER_ID STREQUAL GNU;CMAKE_BUILD_TYPE STREQUAL Release;NOT FEATRULES_SANITIZE" OFF)
if(FEATRULES_LTO)
  add_compile_options(-O3 -flto=auto)
  add_link_options(-flto=auto)
  if(FEATRULES_TESTS) # these link ordinary code, which is kept beside the other
    add_compile_options(-ffat-lto-objects)
  endif()
endif()
cmake_dependent_option(FEATRULES_TUNE "Build the program twice, to tune it to its work" ON
  "FEATRULES_LTO;CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 11;NOT CMAKE_CROSSCOMPILING" OFF)

# The same results come a little sooner. The sanitizers' build tests the code for other processors.
include(CheckCSourceRuns)
cmake_dependent_option(FEATRULES_AVX2 "Use AVX2, if this machine's processor has it" ON
  "NOT FEATRULES_SANITIZE;NOT CMAKE_CROSSCOMPILING" OFF)
if(FEATRULES_AVX2)
  check_c_source_runs("#include \"${PROJECT_SOURCE_DIR}/engine/cli/processor.h\"
                       int main(void) { return !fr_has_avx2(); }" FEATRULES_HAS_AVX2)
endif()
if(FEATRULES_AVX2 AND FEATRULES_HAS_AVX2)
  set(uses_avx2 ON)
  add_compile_options(-march=x86-64-v3)
endif()

# For the other builds that this one starts.
set(same_settings -S ${PROJECT_SOURCE_DIR} -G ${CMAKE_GENERATOR})
foreach(name CMAKE_BUILD_TYPE CMAKE_C_COMPILER CMAKE_C_FLAGS FEATRULES_LTO FEATRULES_LUA_SHORTCUTS
             FEATRULES_LUA_SOURCE FEATRULES_STATIC_LUA FEATRULES_WERROR)
  list(APPEND same_settings "-D${name}=${${name}}")
endforeach()
cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)

include(GNUInstallDirs)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(LUA REQUIRED IMPORTED_TARGET lua5.4 lua5.4-lpeg)
# Rules cross between Lua and the kernel millions of times, and a static Lua makes each cheaper.
find_library(STATIC_LUA liblua5.4.a HINTS ${LUA_LIBRARY_DIRS})
find_library(STATIC_LPEG liblua5.4-lpeg.a HINTS ${LUA_LIBRARY_DIRS})
if(FEATRULES_STATIC_LUA AND STATIC_LUA AND STATIC_LPEG)
  set_target_properties(PkgConfig::LUA PROPERTIES
    INTERFACE_LINK_LIBRARIES "${STATIC_LPEG};${STATIC_LUA};m;${CMAKE_DL_LIBS}")
endif()
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)
pkg_check_modules(ZLIB REQUIRED IMPORTED_TARGET zlib)

add_subdirectory(engine)
if(FEATRULES_TESTS)
  enable_testing()
  if(FEATRULES_LTO)
    add_link_options(-fno-lto)
  endif()
  add_subdirectory(tests)
endif()
