box{ from = {0,0,0}, to = {4,4,4}, color = "#c04020" }
