"""Cards, admins' decisions and appeals."""
