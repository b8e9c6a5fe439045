# Asks the Lua at hand where it puts a table within its allocation.
add_executable(probe_lua cli/tools/probe_lua.c)
target_link_libraries(probe_lua PRIVATE PkgConfig::LUA)
set(lua_layout ${CMAKE_CURRENT_BINARY_DIR}/generated/lua_layout.h)
add_custom_command(OUTPUT ${lua_layout} COMMAND probe_lua > ${lua_layout} DEPENDS probe_lua
                   COMMENT "Probing Lua")
target_sources(featrules_engine PRIVATE ${lua_layout})
set_source_files_properties(script/precompiled.c PROPERTIES
  COMPILE_DEFINITIONS FR_LUA_SHORTCUTS=$<BOOL:${FEATRULES_LUA_SHORTCUTS}>)
