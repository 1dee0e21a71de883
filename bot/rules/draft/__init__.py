"""An event that is being written: its lines, its open questions, and the file that it makes."""
