"""Several processes around NATS and one PostgreSQL database."""
