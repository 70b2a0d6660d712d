from allauth.account import views as allauth
from django.urls import include, path, re_path

from seismic.accounts.access import no_organization_required
from seismic.accounts.views import campus_sign_in, joining, members, organization, tokens

_account_patterns = [
    path("setup/", joining.setup, name="setup"),
    path("join/<slug:secret>/", joining.join, name="join"),
    path("accounts/oidc/", campus_sign_in.start, name="oidc_start"),
    path("accounts/oidc/callback/", campus_sign_in.callback, name="oidc_callback"),
    path("home/", organization.home, name="home"),
    path("switch/", organization.switch, name="switch"),
    path("settings/", organization.details, name="details"),
    path("settings/history/", organization.history, name="history"),
    path("settings/samples/add/", organization.add_samples, name="add_samples"),
    path("settings/samples/remove/", organization.remove_samples, name="remove_samples"),
    path("settings/members/", members.member_list, name="members"),
    path("settings/members/<uuid:pk>/", members.change_member, name="change_member"),
    path("settings/invitations/<uuid:pk>/withdraw/", members.withdraw_invitation, name="withdraw_invitation"),
    path("settings/tokens/", tokens.token_list, name="tokens"),
    path("settings/tokens/<uuid:pk>/revoke/", tokens.revoke_token, name="revoke_token"),
]

# Only these pages of django-allauth are used. It finds them by their route names.
urlpatterns = [
    path("", include((_account_patterns, "accounts"))),
    path("accounts/login/", allauth.login, name="account_login"),
    path("accounts/logout/", allauth.logout, name="account_logout"),
    path("accounts/inactive/", allauth.account_inactive, name="account_inactive"),
    path(
        "accounts/password/change/",
        no_organization_required(allauth.password_change),
        name="account_change_password",
    ),
    path(
        "accounts/password/set/", no_organization_required(allauth.password_set), name="account_set_password"
    ),
    path("accounts/password/reset/", allauth.password_reset, name="account_reset_password"),
    path("accounts/password/reset/done/", allauth.password_reset_done, name="account_reset_password_done"),
    path(
        "accounts/password/reset/key/done/",
        allauth.password_reset_from_key_done,
        name="account_reset_password_from_key_done",
    ),
    re_path(
        r"^accounts/password/reset/key/(?P<uidb36>[0-9A-Za-z]+)-(?P<key>.+)/$",
        allauth.password_reset_from_key,
        name="account_reset_password_from_key",
    ),
]
