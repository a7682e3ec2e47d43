"""Trying rules on past messages: `/rule try`, and the offer of a preset."""
