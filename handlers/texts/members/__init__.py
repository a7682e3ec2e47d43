"""What ordinary members read, apart from what only admins do."""
