"""Commands that write LaTeX, code and pictures. Only their declarations load at start-up."""
