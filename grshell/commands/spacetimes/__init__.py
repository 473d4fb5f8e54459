"""Commands that load, make, change and save spacetimes."""
