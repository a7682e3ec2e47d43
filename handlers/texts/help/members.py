"""Help and menus, as anyone reads them."""

from translation.phrases import phrase

DESCRIPTION = phrase(
    "I keep abuse and spam out of groups, by rules that the admins write in a line each. "
    "I say why I acted, and everything I do can be undone."
)
