"""Chat commands with their buttons, one module a topic. Each is found by itself, in any subfolder."""
