"""A person's own wall, where posts are judged before anyone sees them."""
