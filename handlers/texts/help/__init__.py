"""Help and menus: what members read, apart from what admins read."""
