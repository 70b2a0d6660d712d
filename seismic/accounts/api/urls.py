from django.urls import path
from rest_framework.routers import SimpleRouter

from seismic.accounts.api import joining, organization

router = SimpleRouter(use_regex_path=False)
router.register("members", organization.MembersViewSet, "member")
router.register("invitations", organization.InvitationsViewSet, "invitation")
router.register("tokens", organization.TokensViewSet, "token")

urlpatterns = [
    path("setup/", joining.SetupView.as_view(), name="setup"),
    path("join/", joining.JoinView.as_view(), name="join"),
    path("password-reset/", joining.PasswordResetView.as_view(), name="password-reset"),
    path(
        "organization/",
        organization.OrganizationViewSet.as_view({"get": "retrieve", "patch": "partial_update"}),
        name="organization",
    ),
    path(
        "organization/history/",
        organization.OrganizationHistoryViewSet.as_view({"get": "list"}),
        name="organization-history",
    ),
    path(
        "sample-data/",
        organization.SampleDataViewSet.as_view({"post": "create", "delete": "destroy"}),
        name="sample-data",
    ),
    *router.urls,
]
