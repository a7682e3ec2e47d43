"""Clients of the outside services that an operator may set up."""
