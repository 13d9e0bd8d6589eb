target_sources(
  liboctray PRIVATE
  blend.c change.c history.c import.c info.c layers.c scene.c selection.c state.c view.c)
