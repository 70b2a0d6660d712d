from django.apps import AppConfig


class AttachmentsConfig(AppConfig):
    name = "seismic.attachments"

    def ready(self) -> None:
        from seismic.attachments import subjects
        from seismic.attachments.models import Attachment
        from seismic.buildings.models import Building, Rating
        from seismic.photos import files

        files.register_file_fields(Attachment, "file")
        subjects.register(Building)
        subjects.register(Rating)
