"""`/help` and the command menus, made from the commands' declarations."""
