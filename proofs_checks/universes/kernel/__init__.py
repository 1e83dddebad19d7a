"""The chain of Theorem 2.1, compiled, at every grid point of many matroids."""
