"""The side on the event loop: a `Line` keeps one `Wire` after another open for its readers."""
