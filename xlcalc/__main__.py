"""python -m xlcalc"""

import sys

from xlcalc.cli import main

if __name__ == "__main__":
    sys.exit(main())
