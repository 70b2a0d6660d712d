"""Sending a quote, the customer's page, acceptance and change orders."""
