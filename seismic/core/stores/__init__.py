"""File storage backends: a local folder and an S3-compatible bucket."""
