"""How a service describes itself: /v1/meta, OpenAPI and the web pages."""
