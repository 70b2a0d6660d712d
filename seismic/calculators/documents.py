from seismic.calculators import services
from seismic.calculators.models import Calculation
from seismic.documents import kinds

kinds.register(services.KIND, Calculation, services.request_sheet)
