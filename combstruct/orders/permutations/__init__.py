"""Permutations, by their number of cycles."""
