"""From load case to payback: sizing, cost estimates and business cases for machine designs."""
