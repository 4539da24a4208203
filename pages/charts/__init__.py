"""The plotly figures and thumbnails that only the app shows."""
