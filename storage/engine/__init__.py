"""Connections, transactions, locks and the schema's version."""
