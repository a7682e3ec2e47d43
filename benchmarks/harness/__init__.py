"""Real servers and real bot processes on loopback, for the fault benchmark and the tests."""
