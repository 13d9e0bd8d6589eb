target_sources(liboctray PRIVATE df_read.c df_write.c twins.c)
