"""Every file that a result can become."""
