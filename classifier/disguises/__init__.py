"""Seeing through the ways in which people hide a word from a filter."""

from classifier.disguises.phrases import contains_phrase
from classifier.disguises.plain import plain_form
from classifier.disguises.stars import unstar

__all__ = ["contains_phrase", "plain_form", "unstar"]
