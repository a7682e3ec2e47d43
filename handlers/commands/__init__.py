"""Chat commands with their buttons, one module a topic."""
