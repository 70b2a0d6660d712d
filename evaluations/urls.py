from django.urls import path

from evaluations.views import checklists, evaluations, policy, sections

app_name = "evaluations"
urlpatterns = [
    path("evaluations/", evaluations.evaluation_list, name="list"),
    path("evaluations/new/", evaluations.start, name="start"),
    path("evaluations/<uuid:pk>/", evaluations.detail, name="detail"),
    path("evaluations/<uuid:pk>/analysis/", sections.analysis, name="analysis"),
    path("evaluations/<uuid:pk>/checklists/", checklists.page, name="checklists"),
    path("evaluations/<uuid:pk>/answers/<slug:key>/", checklists.answer, name="answer"),
    *(
        path(f"evaluations/<uuid:pk>/{name}/", sections.section, {"name": name}, name=name)
        for name in sections.FORMS
    ),
    path("evaluations/<uuid:pk>/preview/", sections.preview, name="preview"),
    path("evaluations/<uuid:pk>/advance/", evaluations.advance, name="advance"),
    path("evaluations/<uuid:pk>/form/", evaluations.make_form, name="make_form"),
    path("evaluations/<uuid:pk>/delete/", evaluations.delete, name="delete"),
    path("evaluations/<uuid:pk>/history/", evaluations.history, name="history"),
    path("rating-policy/", policy.edit, name="policy"),
    path("rating-policy/history/", policy.history, name="policy_history"),
]
