# What `cmake --install` and `cpack` deliver. Nothing installed names the prefix, so it can be moved.
include(CMakePackageConfigHelpers)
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
  install(FILES octray.desktop DESTINATION ${data}/applications)
  install(FILES octray.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
  install(FILES octray.xml DESTINATION ${data}/mime/packages)
endif()

# ---- The Debian package

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The octray authors" CACHE STRING "The Debian package's Maintainer")
set(CPACK_PACKAGE_DESCRIPTION
    "octray path-traces MagicaVoxel, OctoMap and Goxel files and meshes with no GPU
or display, edits them in a window or from Lua, measures them and converts
between them. The package includes liboctray and its header.")
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_SOURCE_DIR}/debian_layout.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
# These are loaded at run time, so dpkg-shlibdeps cannot see them.
if(TARGET octray_gpu)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libegl1, libgl1, libgl1-mesa-dri")
endif()
if(TARGET octray_viewer)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", fonts-dejavu-core, fonts-fork-awesome, fonts-inter")
endif()
include(CPack)
