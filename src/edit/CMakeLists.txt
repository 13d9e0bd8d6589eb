target_sources(
  liboctray PRIVATE
  apply.c boolean.c connected.c extrude.c job.c morphology.c node_components.c overlay.c prism.c
  recolor.c size_estimate.c steps.c
  shapes/height_field.c shapes/noise.c shapes/round.c shapes/shapes.c
  transform/affine.c transform/readdress.c transform/reorient.c transform/resample.c
  transform/slide.c transform/transform.c)
