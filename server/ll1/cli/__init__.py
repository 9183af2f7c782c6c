"""The command line: one file to a command, imported on use."""
