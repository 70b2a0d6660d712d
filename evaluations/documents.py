from evaluations.models import Evaluation
from evaluations.services import rating_form
from seismic.documents import kinds

kinds.register(rating_form.KIND, Evaluation, rating_form.request_pdf)
