"""All small matroids, graphs, knapsacks and set families, with their grids of points."""
