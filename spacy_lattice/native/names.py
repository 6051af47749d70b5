"""Stable numbers for names, so that stored models do not depend on the order of any list."""

try:  # hashlib would also load OpenSSL
    from _blake2 import blake2b
except ImportError:
    from hashlib import blake2b


def hash_name(name: str, size: int = 4) -> int:
    """A hash of `size` bytes that is never 0."""
    digest = blake2b(name.encode("utf-8", "surrogatepass"), digest_size=size).digest()
    return int.from_bytes(digest, "little") or 1
