octray_test(scene)
octray_test(history)
octray_test(editing model.c)
target_link_options(test_scene_editing PRIVATE LINKER:--wrap=calloc,--wrap=realloc)
