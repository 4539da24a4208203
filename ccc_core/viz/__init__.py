"""Pictures, animations and charts. Python computes positions and facts; the scripts in `js/` only draw."""
