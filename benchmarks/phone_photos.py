"""Stand-ins for a phone's photos, with detail at every scale so that they stay costly when scaled down."""

from io import BytesIO
from random import Random

from PIL import ExifTags, Image, ImageChops, ImageDraw

WIDTH, HEIGHT = 4032, 3024
# The size of a speck in pixels, and its strength: shadows, stains, foliage, gravel and the sensor's grain.
TEXTURES = ((336, 40), (48, 20), (12, 20), (4, 18), (1, 9))


def phone_photo(index: int) -> bytes:
    """A 12-megapixel JPEG, different for each index. Every fourth was taken with the phone upright."""
    random = Random(index)
    is_upright = index % 4 == 3
    image = _building(random)
    if is_upright:
        image = image.transpose(Image.Transpose.ROTATE_90).resize((WIDTH, HEIGHT))
    texture = Image.new("L", image.size, 128)
    for speck, strength in TEXTURES:
        texture = ImageChops.add(texture, _specks(random, speck, strength), offset=-128)
    image = ImageChops.add(image, texture.convert("RGB"), offset=-128)
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6 if is_upright else 1
    exif[ExifTags.IFD.GPSInfo] = {ExifTags.GPS.GPSLatitudeRef: "N", ExifTags.GPS.GPSLatitude: (37, 0, 0)}
    content = BytesIO()
    image.save(content, "JPEG", quality=92, exif=exif)
    return content.getvalue()


def _building(random: Random) -> Image.Image:
    image = Image.new("RGB", (WIDTH, HEIGHT), (150, 185, 225))
    draw = ImageDraw.Draw(image)
    left, top, ground = random.randint(100, 700), random.randint(300, 900), 2400
    draw.rectangle((0, ground, WIDTH, HEIGHT), (85, 115, 60))
    draw.rectangle((left, top, WIDTH - 300, ground), tuple(random.randint(140, 200) for _ in range(3)))
    for x in range(left + 80, WIDTH - 520, random.randint(240, 360)):
        for y in range(top + 100, ground - 260, 380):
            draw.rectangle((x, y, x + 170, y + 230), (45, 60, random.randint(60, 130)), (230, 230, 225), 10)
    for _ in range(1500):
        center = random.gauss(left, 280), random.gauss(ground - 500, 320)
        draw.circle(center, random.randint(8, 40), (40, random.randint(60, 150), 35))
    return image


def _specks(random: Random, speck: int, strength: int) -> Image.Image:
    size = WIDTH // speck, HEIGHT // speck
    noise = Image.frombytes("L", size, random.randbytes(size[0] * size[1]))
    faint = noise.point(lambda value: 128 + (value - 128) * strength // 128)
    return faint.resize((WIDTH, HEIGHT), Image.Resampling.BILINEAR)
