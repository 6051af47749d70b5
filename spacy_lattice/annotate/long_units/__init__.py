"""Joins Japanese short units into long ones: 国立, 国会 and 図書館 into 国立国会図書館."""
