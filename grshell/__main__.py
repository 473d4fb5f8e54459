import sys

from grshell.cli import main

sys.exit(main())
