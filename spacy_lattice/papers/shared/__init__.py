"""What several of the papers use, and the default method does not."""
