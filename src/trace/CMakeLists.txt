target_sources(liboctray PRIVATE corner.c disk/wave.c march.c ray.c reference.c wave.c)
octray_wide_sources(wide_trace beam/fit.c beam/march.c disk/march.c wide_finish.c wide_march.c)
