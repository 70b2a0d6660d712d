"""The shared parts of the REST API: parsing, pagination, errors, serializers and the OpenAPI schema."""
