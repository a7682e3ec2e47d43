"""`python -m filteredwall`, which does what the `filteredwall` command does."""

import sys
from pathlib import Path

# `python -m` looks in the working folder first, where the user's own bot.py or rules.py would be
# imported in place of the packages of those names. A checkout's root holds the real ones.
if not sys.flags.safe_path and Path(sys.path[0]).resolve() != Path(__file__).resolve().parents[1]:
    del sys.path[0]

from bot.cli import main

main()
