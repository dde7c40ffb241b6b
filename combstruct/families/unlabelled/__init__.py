"""Families of objects without labels."""
