"""Partitions in lexicographic order of their restricted growth strings."""
