from evaluations.screening import services
from evaluations.screening.models import RapidScreening
from seismic.documents import kinds

kinds.register(services.KIND, RapidScreening, services.request_pdf)
