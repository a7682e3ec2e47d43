"""Which pictures to fetch, measuring them, and what rules learn from them."""
