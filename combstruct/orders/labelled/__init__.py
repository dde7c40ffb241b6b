"""Sharing labels among blocks: first their sizes, and then which labels each takes."""
