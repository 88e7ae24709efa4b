"""The HTTP and WebSocket servers, and the gateway that every request passes."""
