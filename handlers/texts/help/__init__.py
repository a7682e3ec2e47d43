"""Help and the greeting, for admins. Members have `members/help.py`."""
