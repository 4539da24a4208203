"""From the bytes of a file to tables of text, with a module for each family of formats."""
