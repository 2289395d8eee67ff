from astroapi.manual.pages import openapi_handler

handler = openapi_handler("sundial-api")
