"""From a post to its verdict and effects. Start at `judge`."""
