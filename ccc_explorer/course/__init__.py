"""The course, described once. The app and the plain web site both show this description."""
