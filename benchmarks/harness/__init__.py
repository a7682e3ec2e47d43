"""What benchmarks and tests drive: real servers and bot processes on loopback, and simulated groups."""
