"""`python -m episode_measures` is the `episodes` command."""

import sys

from episode_measures.cli import main

sys.exit(main())
