"""The session itself: what it holds, its options, and its history."""
