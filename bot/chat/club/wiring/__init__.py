"""Each part's commands, buttons, prompts, links and chores."""
