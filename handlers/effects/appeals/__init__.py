"""Appeals: their cards to admins, and their answers to members."""
