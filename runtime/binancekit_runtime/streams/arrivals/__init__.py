"""What both sides know of a frame: its stream, identity and times, and the queue it waits in."""
