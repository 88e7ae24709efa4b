"""What each operation does, by the role that the spec gives it."""
