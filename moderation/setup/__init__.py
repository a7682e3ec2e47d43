"""`/setup`: from an owner's answers to thresholds and rules."""
