"""Feasible sets with their polytopes: matroids, matchings, knapsacks and intersections."""
