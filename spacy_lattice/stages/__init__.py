"""The default method: a folder for each stage, with its settings, its trainer and its kernel."""
