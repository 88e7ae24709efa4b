"""One rate budget for everything that shares a limit."""
