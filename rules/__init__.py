"""The rule language and its arithmetic, as pure functions."""
