"""Updates that wait to be handled, and effects that wait to be sent."""
