"""What every app shares: organization scope, versioned edits, history, jobs, forms, pages and the API."""
