"""From checked rules and facts to a verdict."""
