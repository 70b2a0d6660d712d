"""A job before it is sent: its customer, design, price and photos."""
