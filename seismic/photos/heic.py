"""The program that decodes one HEIC: the file on standard input, a PPM picture on standard output."""

import sys
from io import BytesIO

from pi_heif import register_heif_opener

from seismic.photos import imaging


def main() -> int:
    register_heif_opener(thumbnails=False, depth_images=False, aux_images=False)
    try:
        imaging.decode(BytesIO(sys.stdin.buffer.read()), "HEIF").save(sys.stdout.buffer, "PPM")
    except imaging.Unreadable as cause:
        sys.stdout.write(str(cause))
        return imaging.HEIC_REFUSED
    return 0


if __name__ == "__main__":
    sys.exit(main())
