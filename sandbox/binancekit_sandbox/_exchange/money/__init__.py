"""How money moves: locks, fees, profit, margin and funding."""
