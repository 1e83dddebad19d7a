"""Exact arithmetic: rationals, sums of exponentials, random sets and linear programs."""
