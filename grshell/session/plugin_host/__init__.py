"""Loading Python plugins, and what they are given when they run."""
