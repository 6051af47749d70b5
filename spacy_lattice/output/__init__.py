"""The output formats, which the command and Ray share. Each is written from an Analysis."""
