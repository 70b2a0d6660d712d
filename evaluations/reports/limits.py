"""The limits on reading one report, and what to say of a file that cannot be read."""

MAX_BYTES = 100 * 2**20
MAX_PAGES = 2000
MAX_PAGES_READ = 100
# A page with more characters than this is a drawing or a printout of an analysis, and is skipped.
MAX_PAGE_CHARACTERS = 20_000
MAX_MEMORY_BYTES = 400 * 2**20
# The limit is on processor time, so that a busy server refuses no sound file.
MAX_CPU_SECONDS = 10
MAX_WAIT_SECONDS = 120

EMPTY = "This file is empty."
NOT_A_PDF = "This file is not a PDF."
TOO_LARGE = f"This PDF is too large. The limit is {MAX_BYTES // 2**20} MB."
TOO_MANY_PAGES = f"This PDF is too large. The limit is {MAX_PAGES:,} pages."
ENCRYPTED = "This PDF is encrypted. Save a copy that opens without a password."
DAMAGED = "This PDF is damaged. Save or download it again."
CRASHED = "This PDF is damaged, or needs too much memory to read. Print it to a new PDF."
TOO_SLOW = "This PDF takes too long to read. Print it to a new PDF."
SCAN = "This PDF has no text to read, so it is probably a scan."
UNKNOWN_LAYOUT = "This PDF has an unknown layout: the labels of a rating report were not found in it."
