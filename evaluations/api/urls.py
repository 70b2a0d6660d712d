from django.urls import path
from rest_framework.routers import SimpleRouter

from evaluations.api.evaluations import EvaluationsViewSet
from evaluations.api.policy import PolicyHistoryViewSet, PolicyViewSet

router = SimpleRouter(use_regex_path=False)
router.register("evaluations", EvaluationsViewSet, "evaluation")

urlpatterns = [
    path("rating-policy/", PolicyViewSet.as_view({"get": "retrieve", "patch": "partial_update"})),
    path("rating-policy/history/", PolicyHistoryViewSet.as_view({"get": "list"})),
    *router.urls,
]
