from pipefriction.cli import main

main()
