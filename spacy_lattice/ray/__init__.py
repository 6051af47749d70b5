"""Tagging on Ray Data: files to chunks, chunks to tagged parts. Needs the extra `ray`."""
