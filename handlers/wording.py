"""The first release showed `from handlers.wording import plural` to authors of commands. It keeps working."""

from handlers.texts import Text, plural

__all__ = ["Text", "plural"]
