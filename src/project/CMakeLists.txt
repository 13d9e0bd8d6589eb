add_library(octray_project STATIC
  agenda.c browser.c ini.c job.c journal_file.c journal_read.c journal_write.c keeper.c ledger.c
  origin.c patch.c paths.c project.c questions.c recorder.c settings.c)
target_link_libraries(octray_project PUBLIC octray_editor PRIVATE PkgConfig::IO_LIBRARIES)
