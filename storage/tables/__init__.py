"""Walls, people, posts and what belongs to them, each with its own queries."""
