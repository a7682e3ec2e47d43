"""The stand-in's HTTP side."""
