"""The `spacy-lattice` command. Each module imports what it needs late, so that it starts fast."""
