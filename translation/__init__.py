"""The one gettext catalogue of everything that Telegram users read. Any layer may declare a phrase."""
