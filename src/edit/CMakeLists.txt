target_sources(
  liboctray PRIVATE
  apply.c boolean.c connected.c dedup.c extrude.c flood.c job.c morphology.c overlay.c pieces.c
  prism.c recolor.c size_estimate.c steps.c
  shapes/box.c shapes/height_field.c shapes/noise.c shapes/round.c shapes/sampled.c shapes/shape.c
  transform/affine.c transform/readdress.c transform/reorient.c transform/resample.c
  transform/slide.c transform/transform.c transform/variation.c)
