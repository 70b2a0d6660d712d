from django.apps import AppConfig


class RetrofitConfig(AppConfig):
    name = "retrofit"

    def ready(self) -> None:
        from retrofit.services import price_book, samples
        from seismic.accounts import signals

        signals.organization_created.connect(price_book.create_starter)
        signals.sample_data_requested.connect(samples.add)
        signals.sample_data_dismissed.connect(samples.remove)
