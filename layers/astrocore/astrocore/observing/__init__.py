"""What can be seen from a site, and when: names, skylines, nights and seasons."""
