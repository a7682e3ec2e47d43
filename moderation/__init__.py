"""The use cases: judge a post, review, sanction, report, learn and replay."""
