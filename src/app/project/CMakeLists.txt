add_library(
  octray_project STATIC
  browser.c dirty_state.c file_job.c file_job_queue.c ini.c origin.c paths.c project.c questions.c
  settings.c
  journal/autosave_thread.c journal/decode.c journal/encode.c journal/file.c
  journal/tree_diff.c journal/writer.c)
target_link_libraries(octray_project PUBLIC octray_editor PRIVATE PkgConfig::IO_LIBRARIES)

file(RELATIVE_PATH samples ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/octray/scenes)
set_source_files_properties(paths.c PROPERTIES COMPILE_DEFINITIONS OCT_INSTALLED_SAMPLES="${samples}")
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/scenes ${PROJECT_BINARY_DIR}/scenes RESULT linked SYMBOLIC)
