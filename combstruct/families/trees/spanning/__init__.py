"""The spanning trees of a graph."""
