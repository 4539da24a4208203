"""The forms in which that state is saved: the link, the browser's store and the workspace."""
