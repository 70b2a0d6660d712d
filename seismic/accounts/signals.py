"""How the trades join in without this app knowing them. Each is sent with the organization in scope."""

from django.dispatch import Signal

organization_created = Signal()
sample_data_requested = Signal()
sample_data_dismissed = Signal()
