"""The words that a state machine accepts, in lexicographic order."""
