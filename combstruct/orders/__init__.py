"""Counting, ranking and listing, with no subject. `order.py` has the one interface."""
