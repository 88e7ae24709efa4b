"""Describes a product in OpenAPI and AsyncAPI, as it is on the wire."""
