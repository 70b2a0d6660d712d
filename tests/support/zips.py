import warnings
import zipfile
from io import BytesIO


def zip_of(files, method=zipfile.ZIP_DEFLATED):
    """Returns a ZIP of a dictionary of names and contents, or of a list of such pairs."""
    out = BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive, warnings.catch_warnings(action="ignore"):
        for name, content in files.items() if isinstance(files, dict) else files:
            archive.writestr(name, content)
    return out.getvalue()
