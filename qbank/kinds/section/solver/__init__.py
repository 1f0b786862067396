"""Cross-sections built of rectangles, circles and polygons: their properties and stresses."""
