"""What generated clients run on. Private: import from `binancekit` instead."""
