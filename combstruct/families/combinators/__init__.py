"""Families that users build from their own parts. A *part* is a family or a finite sequence."""
