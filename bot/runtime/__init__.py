"""The running process: its start, its two workers, the scheduler, health and logs."""
