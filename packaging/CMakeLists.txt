# What `cmake --install` and `cpack` deliver. Nothing installed names the prefix, so it can be moved.
include(CMakePackageConfigHelpers)
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME main)
set(data ${CMAKE_INSTALL_DATADIR})
set(made ${CMAKE_CURRENT_BINARY_DIR})

# All that is installed, without the tests and benchmarks.
add_custom_target(octray_installed)
add_dependencies(octray_installed octray octray_shared)

install(TARGETS octray)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/scenes DESTINATION ${data}/octray)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)

# ---- The library

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/octray)
install(TARGETS octray_shared EXPORT octray INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES ${PROJECT_SOURCE_DIR}/src/octray.h TYPE INCLUDE)
install(EXPORT octray NAMESPACE octray:: FILE octray-targets.cmake DESTINATION ${package})
write_basic_package_version_file(octray-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES octray-config.cmake ${made}/octray-config-version.cmake DESTINATION ${package})

file(RELATIVE_PATH headers ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(octray.pc.in octray.pc @ONLY)
install(FILES ${made}/octray.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# ---- What the program writes from its tables of options

function(install_generated kind name destination)
  add_custom_command(
    OUTPUT ${name}
    COMMAND octray generate ${kind} > ${name}.part
    COMMAND ${CMAKE_COMMAND} -E rename ${name}.part ${name}
    DEPENDS octray
    VERBATIM)
  add_custom_target(octray_${kind} ALL DEPENDS ${name})
  add_dependencies(octray_installed octray_${kind})
  install(FILES ${made}/${name} DESTINATION ${destination} ${ARGN})
endfunction()

if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  install_generated(man octray.1 ${CMAKE_INSTALL_MANDIR}/man1)
  install_generated(bash octray.bash ${data}/bash-completion/completions RENAME octray)
  install_generated(zsh _octray ${data}/zsh/site-functions)
  install_generated(fish octray.fish ${data}/fish/vendor_completions.d)
endif()

# ---- The desktop

if(TARGET octray_viewer)
  set(assets ${PROJECT_SOURCE_DIR}/assets)
  install(FILES ${assets}/desktop/octray.desktop DESTINATION ${data}/applications)
  install(FILES ${assets}/octray.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
  install(FILES ${assets}/desktop/octray.xml DESTINATION ${data}/mime/packages)
endif()

include(debian.cmake)
