"""Pages of attached PDFs, added to a building's images as plans or calculation sheets."""
