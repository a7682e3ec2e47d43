"""What a wall's admins taught, as extra units on top of the grades."""
