-- A red cube, and a green one that it hides from the front.
box{ from = {0, 0, 0}, to = {8, 8, 8}, color = "#ff0000" }
box{ from = {2, 10, 2}, to = {6, 14, 6}, color = "#00ff00" }
