from astroctl.cli import main

main(prog_name="astroctl")
