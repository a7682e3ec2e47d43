"""Every term of the rule language.

A term is one declaration in its group's module. Parsing, checking, suggestions, plain words, help, the button
builder and the reference page all follow from it.
"""
