octray_test(library)
octray_test(render_job)
target_link_options(test_api_render_job PRIVATE LINKER:--wrap=calloc,--wrap=realloc)
