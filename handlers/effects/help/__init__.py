"""Effects that keep help at hand."""
