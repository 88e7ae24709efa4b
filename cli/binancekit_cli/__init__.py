"""The `binancekit` command: the generator's subcommands, and those that use a client. Private."""
