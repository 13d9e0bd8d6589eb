-- A block, and two voxels: one meets it along an edge, and one meets that at a corner.
box{ from = {0,0,0}, to = {2,2,1}, color = "#ffffff" }
voxel(2, 2, 0, "#404040")
voxel(3, 3, 1, "#404040")
