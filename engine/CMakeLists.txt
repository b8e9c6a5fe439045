# Each folder uses only those before it. All but cli form the library.
set(sources)
foreach(folder base formats geom brep step dxf picture sequence stock paths script)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${folder}/*.c)
  list(APPEND sources ${found})
endforeach()

file(GLOB native_files CONFIGURE_DEPENDS script/native/*.c)
set(native_list "")
foreach(file ${native_files})
  get_filename_component(name ${file} NAME_WE)
  string(APPEND native_list "FR_NATIVE(${name})\n")
endforeach()
file(CONFIGURE OUTPUT generated/native_modules.h CONTENT "${native_list}")

add_library(featrules_engine STATIC ${sources})
target_include_directories(featrules_engine PUBLIC . ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_link_libraries(featrules_engine
  PUBLIC PkgConfig::LUA PkgConfig::YAML PkgConfig::ZLIB Threads::Threads m)

# Build steps that belong to one folder.
file(GLOB steps CONFIGURE_DEPENDS */*.cmake)
foreach(step ${steps})
  include(${step})
endforeach()
if(FEATRULES_TUNE)
  include(tuning.cmake)
endif()
