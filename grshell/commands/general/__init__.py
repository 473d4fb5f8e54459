"""Commands for the session as a whole: the store, undo, files, options and help."""
