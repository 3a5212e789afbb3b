@rem The scripts in package.json use "exec", so that a signal sent to npm reaches the program.
@rem Windows has no such command, and finds this file instead.
@%*
