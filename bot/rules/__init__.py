"""An event as data: its model, loading and checking, and member lists."""
