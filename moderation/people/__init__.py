"""Members, their profiles, their trust and the social graph."""
