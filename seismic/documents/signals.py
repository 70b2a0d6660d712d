from django.dispatch import Signal

# Sent with `document` and `names` once a PDF has been made without photos whose files are gone.
pictures_lost = Signal()
