from pages.common.navigation import run_page

run_page()
