"""The exchange itself. It knows nothing of calls, sockets or JSON, and reports events."""
