target_sources(liboctray PRIVATE component_edits.c components.c contacts.c ledger.c measure.c
                                 parts.c surface.c)
