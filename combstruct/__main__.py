"""`python -m combstruct`."""

import sys

from combstruct.cli import main

if __name__ == "__main__":
    sys.exit(main())
