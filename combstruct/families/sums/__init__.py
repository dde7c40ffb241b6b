"""The ways to write an integer as a sum: its partitions and its compositions."""
