"""What requests and replies look like, and what they mean. No I/O."""
