"""What a user has open and has chosen: plain values, and the history of their changes."""
