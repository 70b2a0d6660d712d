from django.apps import AppConfig


class PhotosConfig(AppConfig):
    name = "seismic.photos"

    def ready(self) -> None:
        from seismic.photos import files  # noqa: F401  (connects its receivers)
