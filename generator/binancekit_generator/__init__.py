"""Turns the spec into clients, reports and exports. Private: use the `binancekit` command."""
