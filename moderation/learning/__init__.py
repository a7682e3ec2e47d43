"""What admins teach a wall, and the grades that follow from it."""
