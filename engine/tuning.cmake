# Tunes the program to its work. A first copy is built that counts its branches, and is run on our
# own parts. The counts then guide the compiler, through Lua's interpreter too.
set(tuned_targets featrules featrules_engine)
file(REAL_PATH ${PROJECT_BINARY_DIR} build_folder)

# Compiled into the program, Lua's files take the place of the system's library.
if(FEATRULES_STATIC_LUA AND EXISTS "${FEATRULES_LUA_SOURCE}/lvm.c")
  file(GLOB lua_files ${FEATRULES_LUA_SOURCE}/l*.c)
  list(FILTER lua_files EXCLUDE REGEX "/luac?\\.c$")
  target_sources(featrules PRIVATE ${lua_files})
  # Debian's definitions, so that rules find the same functions either way; then room for the names
  # that the rules and the kernel use.
  set_source_files_properties(${lua_files} PROPERTIES COMPILE_OPTIONS -w COMPILE_DEFINITIONS
    "LUA_COMPAT_5_3;LUA_USE_LINUX;MINSTRTABSIZE=8192;STRCACHE_N=251;STRCACHE_M=2")
  # Or GCC merges the jumps that end the instructions into one, which is predicted worse.
  set_property(SOURCE ${FEATRULES_LUA_SOURCE}/lvm.c APPEND PROPERTY
    COMPILE_OPTIONS -fno-crossjumping -fno-gcse)
  if(FEATRULES_LUA_SHORTCUTS)
    set(quick -iquote ${FEATRULES_LUA_SOURCE} -include ${CMAKE_CURRENT_SOURCE_DIR}/script/quick)
    set_property(SOURCE ${FEATRULES_LUA_SOURCE}/lvm.c APPEND PROPERTY
      COMPILE_OPTIONS ${quick}/calls.h)
    set_property(SOURCE ${FEATRULES_LUA_SOURCE}/lapi.c APPEND PROPERTY
      COMPILE_OPTIONS ${quick}/tables.h)
  endif()
endif()

if(FEATRULES_COUNTS_FOLDER) # this is that first copy
  foreach(target ${tuned_targets})
    target_compile_options(${target} PRIVATE -fprofile-generate=${FEATRULES_COUNTS_FOLDER}
                           -fprofile-prefix-path=${build_folder})
  endforeach()
  target_link_options(featrules_engine INTERFACE -fprofile-generate)
  target_sources(featrules PRIVATE cli/tools/save_counts.c)
  target_link_options(featrules PRIVATE -Wl,--wrap=_exit)
  return()
endif()

set(counting ${build_folder}/counting)
set(counts ${counting}/counts)
file(GLOB_RECURSE c_files ${CMAKE_CURRENT_SOURCE_DIR}/*.[ch])
add_custom_command(OUTPUT ${counts}/done DEPENDS ${c_files}
  COMMAND ${CMAKE_COMMAND} ${same_settings} -B ${counting} -DFEATRULES_AVX2=${FEATRULES_AVX2}
          -DFEATRULES_COUNTS_FOLDER=${counts}
  COMMAND ${CMAKE_COMMAND} --build ${counting} --parallel ${cores} --target featrules
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${counts}
  COMMAND ${PROJECT_SOURCE_DIR}/scripts/exercise ${counting}/featrules
  COMMAND ${CMAKE_COMMAND} -E touch ${counts}/done
  COMMENT "Counting what the program does" VERBATIM)
add_custom_target(counts DEPENDS ${counts}/done)

# Rules spread their time thinly, so all that runs is worth making fast.
target_link_options(featrules PRIVATE -w -fprofile-use -fprofile-partial-training
                    --param=hot-bb-count-ws-permille=1000)
# Its loops are short, so copying them only crowds the processor's cache. Inlining gains more.
set(shaping -fno-tracer -fno-ipa-cp-clone -fno-unroll-loops -fno-peel-loops -fno-unswitch-loops
    -fno-split-loops -fno-tree-loop-vectorize
    --param=max-inline-insns-auto=60 --param=max-inline-insns-single=400
    --param=inline-unit-growth=80 --param=large-function-growth=300 --param=inline-min-speedup=8)
target_link_options(featrules PRIVATE ${shaping})
foreach(target ${tuned_targets})
  add_dependencies(${target} counts)
  # The first copy has given the warnings. Those that depend on the counts would come and go.
  target_compile_options(${target} PRIVATE -w -fprofile-use=${counts} -fprofile-correction
                         -fprofile-partial-training -fprofile-prefix-path=${build_folder}
                         ${shaping})
  get_target_property(files ${target} SOURCES)
  list(FILTER files INCLUDE REGEX "\\.c$")
  set_property(SOURCE ${files} APPEND PROPERTY OBJECT_DEPENDS ${counts}/done)
endforeach()
