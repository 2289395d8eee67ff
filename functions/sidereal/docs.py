from astroapi.manual.pages import docs_handler

handler = docs_handler("sidereal-api")
