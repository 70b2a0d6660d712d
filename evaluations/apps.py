from django.apps import AppConfig


class EvaluationsConfig(AppConfig):
    name = "evaluations"

    def ready(self) -> None:
        from evaluations.services import policy, samples
        from seismic.accounts import signals

        signals.organization_created.connect(policy.create_starter)
        signals.sample_data_requested.connect(samples.add)
        signals.sample_data_dismissed.connect(samples.remove)
