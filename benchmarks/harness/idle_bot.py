"""A baseline for speed: a python-telegram-bot application that only counts its messages."""

import os
import sys
from itertools import count

from telegram.ext import Application, MessageHandler, filters


def main() -> None:
    expected, seen = int(sys.argv[1]), count(1)

    async def note(*_: object) -> None:
        if next(seen) == expected:
            print("Handled all.", flush=True)

    token, url = os.environ["FILTEREDWALL_TOKEN"], os.environ["FILTEREDWALL_API_URL"]
    application = Application.builder().token(token).base_url(f"{url}/bot").build()
    application.add_handler(MessageHandler(filters.TEXT, note))
    application.run_polling()


if __name__ == "__main__":
    main()
