from io import BytesIO

from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject

LETTER, LANDSCAPE, ARCH_D = (8.5, 11), (11, 8.5), (36, 24)


def drawn_pdf(*sizes, rotate=0, password=None, owner_password=None):
    """A page of each size in inches: blue inside margins of an inch, with a red top left quarter."""
    writer = PdfWriter()
    for width_in, height_in in sizes:
        page = writer.add_blank_page(width_in * 72, height_in * 72)
        width, height = (width_in - 2) * 72, (height_in - 2) * 72
        content = DecodedStreamObject()
        blue = f"0 0 1 rg 72 72 {width} {height} re f"
        content.set_data(f"{blue} 1 0 0 rg 72 {72 + height / 2} {width / 2} {height / 2} re f".encode())

        page.replace_contents(content)
        page.rotate(rotate)
    if password is not None:
        writer.encrypt(password, owner_password)
    output = BytesIO()
    writer.write(output)
    return output.getvalue()
