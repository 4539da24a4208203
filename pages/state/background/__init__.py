"""Work in the background, and what it has computed. Each result is filed under all its inputs."""
