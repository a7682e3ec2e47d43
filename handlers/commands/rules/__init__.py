"""`/rule` and its verbs."""
