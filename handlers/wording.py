"""English plurals, for the terminal. What Telegram users read takes its plurals from the catalogue.

The first release showed `from handlers.wording import plural` to authors of commands. It keeps working.
"""

from handlers.texts import Text

__all__ = ["Text", "plural"]


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")
