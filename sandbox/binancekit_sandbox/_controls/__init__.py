"""The methods that a test calls on a sandbox."""
