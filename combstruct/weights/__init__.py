"""The methods behind `Family.best` and `Family.weighted`, which know nothing of families.

A family says what the `parts` of its objects are, and may offer a `recursion` over them. Each
recursion is written once, over the addition and multiplication of one of the `rings`.
"""
