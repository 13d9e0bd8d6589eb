target_sources(liboctray PRIVATE code.c df_read.c df_write.c twins.c)
