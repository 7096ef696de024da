import sys

from rcxl.cli import main

sys.exit(main())
