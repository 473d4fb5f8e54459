"""From an element of a field to the tree that is shown."""
