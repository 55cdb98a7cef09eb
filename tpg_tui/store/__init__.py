"""What the user has saved: stations, and the dashboard's last state."""
