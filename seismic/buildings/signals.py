from django.dispatch import Signal

# The rating policy belongs to an app that this one may not import. This signal is sent with a `field`, and
# its receiver returns the policy's `PolicyNames` for that field.
policy_names_requested = Signal()
