"""`python -m ccc_explorer` is the `ccc` command."""

import sys

from .cli import main

sys.exit(main())
