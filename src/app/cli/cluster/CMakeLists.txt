add_library(octray_cluster STATIC tile_scheduler.c launch.c work_item.c messaging.c)
target_link_libraries(octray_cluster PUBLIC liboctray)

if(OCTRAY_MPI)
  find_package(MPI QUIET COMPONENTS C)
endif()
if(NOT OCTRAY_MPI OR NOT MPI_C_FOUND)
  message(STATUS "MPI is off or was not found: octray is built without it")
  return()
endif()

# A module, so that only a run under mpirun or srun needs the MPI library.
add_library(octray_mpi MODULE link_mpi.c)
target_include_directories(octray_mpi PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(octray_mpi PRIVATE MPI::MPI_C)
set_target_properties(octray_mpi PROPERTIES PREFIX "" OUTPUT_NAME octray-mpi
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS octray_mpi DESTINATION ${CMAKE_INSTALL_LIBDIR}/octray COMPONENT mpi)
add_dependencies(octray_cluster octray_mpi)

file(RELATIVE_PATH from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/octray)
set_property(SOURCE launch.c PROPERTY COMPILE_DEFINITIONS OCT_MPI_FOLDER="${from_program}")
