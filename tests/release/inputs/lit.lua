-- Every option of light, camera and film changes its picture.
box{ from = {-4,-4,0}, to = {4,4,1}, color = "#b0a890" }
box{ from = {-3,0,1}, to = {0,3,6}, color = "#c03020" }
box{ from = {1,-3,1}, to = {3,-2,3}, color = "#ffd090", material = "emissive" }
camera{ name = "first", azimuth = 30, elevation = 30 }
camera{ name = "second", azimuth = 150, elevation = 20 }
