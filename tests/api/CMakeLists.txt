octray_test(library)
octray_test(render_job)
