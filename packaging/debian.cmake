# The Debian packages: octray, and octray-mpi, so that only those who want MPI have to install it.
set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The octray authors" CACHE STRING "The Debian packages' Maintainer")
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian_layout.cmake)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

set(CPACK_COMPONENTS_ALL main)
set(CPACK_DEBIAN_MAIN_PACKAGE_NAME octray)
set(CPACK_DEBIAN_MAIN_DESCRIPTION
    "octray path-traces MagicaVoxel, OctoMap and Goxel files and meshes with no GPU
or display, edits them in a window or from Lua, measures them and converts
between them. The package includes liboctray and its header.")
# CPack could write this too, but would warn that the MPI module has no SONAME.
file(GENERATE OUTPUT shlibs CONTENT "liboctray 0 octray (>= ${PROJECT_VERSION})\n")
set(CPACK_DEBIAN_MAIN_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_BINARY_DIR}/shlibs)
# These are loaded at run time, so dpkg-shlibdeps cannot see them.
if(TARGET octray_gl)
  set(CPACK_DEBIAN_MAIN_PACKAGE_DEPENDS "libegl1, libgl1, libgl1-mesa-dri")
endif()
if(TARGET octray_viewer)
  string(APPEND CPACK_DEBIAN_MAIN_PACKAGE_DEPENDS
         ", fonts-dejavu-core, fonts-fork-awesome, fonts-inter")
endif()

if(TARGET octray_mpi)
  list(APPEND CPACK_COMPONENTS_ALL mpi)
  set(CPACK_DEBIAN_MAIN_PACKAGE_SUGGESTS octray-mpi)
  set(CPACK_DEBIAN_MPI_DESCRIPTION "This module spreads a render over the ranks of mpirun or srun.")
  set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS "octray (= ${PROJECT_VERSION})")
  set(CPACK_DEBIAN_MPI_PACKAGE_RECOMMENDS mpi-default-bin)
endif()
include(CPack)
