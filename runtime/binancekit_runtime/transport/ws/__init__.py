"""A WebSocket connection, and the libraries that can carry one."""
