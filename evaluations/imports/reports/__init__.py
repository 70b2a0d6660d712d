"""Takes rating reports (PDFs, or ZIPs of them) through an import's preview, commit and undo."""
