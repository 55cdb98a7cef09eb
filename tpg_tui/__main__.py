"""`python -m tpg_tui`."""

import sys

from tpg_tui.cli import main

sys.exit(main())
