target_sources(
  liboctray PRIVATE
  change.c film_settings.c history.c import.c layers.c lighting.c material.c
  property.c scene.c selection.c state.c view.c)
