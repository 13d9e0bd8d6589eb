target_sources(
  liboctray PRIVATE
  cast.c corner.c march.c ray.c reference.c wave.c
  disk/wave.c)
octray_wide_sources(wide_trace beam/fit.c beam/march.c cast_wide.c disk/march.c lanes/finish.c
                    lanes/march.c)
