"""What cards, menus and charts show."""
