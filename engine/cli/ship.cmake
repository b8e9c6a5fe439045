# cmake --install, and the Debian package. The name makes it follow program.cmake.
set(home ${CMAKE_INSTALL_DATADIR}/featrules)
set(CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
install(TARGETS featrules)
install(FILES ${PROJECT_SOURCE_DIR}/config.yaml DESTINATION ${home})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/rules ${PROJECT_SOURCE_DIR}/stdlib DESTINATION ${home})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/engine/app DESTINATION ${home}/engine)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/tests/parts DESTINATION ${home}/tests)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
# The notices of what is built into the program, where the system keeps them as Debian does.
foreach(package liblua5.4-dev libjs-three libstb-dev fonts-dejavu-core)
  install(FILES /usr/share/doc/${package}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR}
          RENAME copyright.${package} OPTIONAL)
endforeach()
install(FILES ${CMAKE_CURRENT_LIST_DIR}/completion.bash RENAME featrules
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

# The program writes its own manual page, so the page cannot fall behind --help.
set(page ${CMAKE_CURRENT_BINARY_DIR}/featrules.1)
install(CODE "
  file(REMOVE \"${page}\")
  execute_process(COMMAND \"$<TARGET_FILE:featrules>\" --manual-page OUTPUT_FILE \"${page}\"
                  COMMAND_ERROR_IS_FATAL ANY)")
install(FILES ${page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

# A package is for other machines, so it gets a build of its own that runs on any processor.
if(uses_avx2)
  set(portable ${PROJECT_BINARY_DIR}/portable)
  file(CONFIGURE OUTPUT ${portable}.cmake @ONLY CONTENT [=[
    set(settings [[@same_settings@]])
    message(STATUS "Building featrules for any processor")
    execute_process(COMMAND [[@CMAKE_COMMAND@]] ${settings} -B [[@portable@]] -DFEATRULES_AVX2=OFF
                    -DFEATRULES_TUNE=@FEATRULES_TUNE@ OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
    execute_process(COMMAND [[@CMAKE_COMMAND@]] --build [[@portable@]] --parallel @cores@
                    OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)]=])
  set(CPACK_INSTALL_SCRIPTS ${portable}.cmake)
  set(CPACK_INSTALL_CMAKE_PROJECTS ${portable} featrules ALL /)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
set(CPACK_PACKAGE_CONTACT "The featrules project")
set(CPACK_PACKAGE_DESCRIPTION
    "Reads STEP parts and 2D drawings, recognises their machining features and plans\n\
their operations. All shop knowledge is in rule files that a planner can edit.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS ${CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS})
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are opened when they are first needed, so the linker does not know of them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libedit2, libgeos-c1v5")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS fonts-droid-fallback)
include(CPack)
