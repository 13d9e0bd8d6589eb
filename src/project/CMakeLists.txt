add_library(octray_project STATIC
  agenda.c browser.c ini.c job.c journal_file.c journal_read.c journal_write.c keeper.c ledger.c
  lock.c origin.c patch.c paths.c project.c questions.c recorder.c settings.c)
target_link_libraries(octray_project PUBLIC octray_editor PRIVATE PkgConfig::IO_LIBRARIES)

file(RELATIVE_PATH samples ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/octray/scenes)
set_source_files_properties(paths.c PROPERTIES COMPILE_DEFINITIONS OCT_INSTALLED_SAMPLES="${samples}")
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/scenes ${PROJECT_BINARY_DIR}/scenes RESULT linked SYMBOLIC)
