"""What `python -m translation --check` holds each language's file to."""
