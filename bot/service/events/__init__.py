"""Events and member lists: the shared ones, and users' own."""
