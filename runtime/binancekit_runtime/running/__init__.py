"""What runs a client's calls: the sync and async cores, and the sync client's loop thread."""
