"""Local order books: their levels, their snapshots, and keeping the two in step."""
