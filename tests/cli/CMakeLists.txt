add_library(test_program STATIC program.c)
target_compile_definitions(test_program PRIVATE OCTRAY_PROGRAM="$<TARGET_FILE:octray>")
target_link_libraries(test_program PUBLIC test_support PkgConfig::IO_LIBRARIES)
add_dependencies(test_program octray)

foreach(name batch cast edit info measure meshes octdb render slice usage)
  octray_test(${name})
  target_link_libraries(test_cli_${name} PRIVATE test_program)
endforeach()
string(LENGTH "${OCTRAY_SANITIZE}" sanitizers_length) # a comma would split the expression below
target_compile_definitions(test_program PUBLIC OCTRAY_IS_SANITIZED=$<BOOL:${sanitizers_length}>)

set(option_sources camera.c light.c options.c values.c)
list(TRANSFORM option_sources PREPEND ${PROJECT_SOURCE_DIR}/src/app/cli/options/)
octray_test(properties ${option_sources})

octray_test(full_disk)
octray_test(limits ../io/native_builder.c ../io/reading.c ../io/vox_builder.c)
target_link_libraries(test_cli_full_disk PRIVATE test_program)
target_link_libraries(test_cli_limits PRIVATE test_program)

# The options that keep mpirun on this machine are Open MPI's.
if(TARGET octray_mpi AND MPIEXEC_EXECUTABLE)
  execute_process(COMMAND ${MPIEXEC_EXECUTABLE} --version OUTPUT_VARIABLE mpi_version)
endif()
if(mpi_version MATCHES "Open MPI|OpenRTE")
  octray_test(ranks)
  target_link_libraries(test_cli_ranks PRIVATE test_program)
  target_compile_definitions(test_cli_ranks PRIVATE MPIEXEC="${MPIEXEC_EXECUTABLE}"
                             OCTRAY_FOLDER="$<TARGET_FILE_DIR:octray>"
                             MPI_LEAKS="${CMAKE_CURRENT_SOURCE_DIR}/mpi_leaks.txt")
else()
  message(STATUS "Open MPI was not found: rendering under mpirun is not tested")
endif()
