from django.apps import AppConfig


class RetrofitConfig(AppConfig):
    name = "retrofit"

    def ready(self) -> None:
        from seismic.accounts import signals

        signals.connect_lazily(
            created="retrofit.services.price_book.create_starter",
            add_samples="retrofit.services.samples.add",
            remove_samples="retrofit.services.samples.remove",
        )
