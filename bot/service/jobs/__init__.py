"""Work whose cost grows with a log. It runs in a thread or a worker process, never on the loop."""
