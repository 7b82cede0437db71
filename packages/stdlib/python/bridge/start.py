"""Started by @stdlib/python, with its settings as JSON in the first argument."""

import sys

if sys.version_info < (3, 8):
    sys.exit("@stdlib/python needs Python 3.8 or later, and this is " + sys.version.split()[0])

from pkg_bridge.supervisor import main

# This folder, which holds nothing for the user's code.
del sys.path[0]
main(sys.argv.pop(1))
