"""Functions, forests and permutations, coded by following their arrows."""
