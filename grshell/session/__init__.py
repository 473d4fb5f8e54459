"""What commands act on and share. Nothing here declares a command."""
