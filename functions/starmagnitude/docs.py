from astroapi.pages import docs_handler

handler = docs_handler("starmagnitude-api")
