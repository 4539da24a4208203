"""`python -m ccc_core` is the `ccc` command too."""

import sys

from ccc_explorer.cli import main

sys.exit(main())
