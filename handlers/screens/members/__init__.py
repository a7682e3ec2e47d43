"""What a member is shown about themselves."""
