"""The command line: arguments in, text out."""

from combstruct.cli.program import main

__all__ = ["main"]
