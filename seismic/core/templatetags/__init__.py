"""Template filters that every template can use."""
