"""Feature templates, and the kernels that turn them into hashed keys."""
