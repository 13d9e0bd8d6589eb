target_sources(liboctray PRIVATE component_edits.c components.c contacts.c ledger.c measure.c
  occluders.c outlook.c parts.c patch.c probe.c sight.c surface.c survey.c viewshed.c)
