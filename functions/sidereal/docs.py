from astroapi.pages import docs_handler

handler = docs_handler("sidereal-api")
