from django.core.wsgi import get_wsgi_application

import seismic.config.celery  # noqa: F401  (names the settings, and gives views the broker)
from seismic.core.http.chunked import with_chunked_bodies

application = with_chunked_bodies(get_wsgi_application())
