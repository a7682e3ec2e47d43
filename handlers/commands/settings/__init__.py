"""Setting a wall up."""
