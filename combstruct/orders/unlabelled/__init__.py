"""Sums, products, sequences, multisets, sets and cycles of objects that have no labels."""
