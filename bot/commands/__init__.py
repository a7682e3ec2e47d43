"""The command line's commands. Each imports what is heavy only when it runs."""
