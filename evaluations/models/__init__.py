from evaluations.models.answers import Answer, Screening
from evaluations.models.evaluation import Evaluation, Status
from evaluations.models.policy import Policy

__all__ = ["Answer", "Evaluation", "Policy", "Screening", "Status"]
