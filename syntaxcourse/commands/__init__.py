"""One module for each subcommand of `cli.py`."""
