"""Holds the work whose cost grows with a log. It runs in a thread or a worker, never on the event loop.

So a job is a plain function that blocks, and its arguments and its result can be pickled.
"""
