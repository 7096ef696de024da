"""Runs commands for LibreOffice. Each line of input is a request in JSON, and each line of output its actions."""

import json
import sys

from rcxl.hosts.commands.protocol import Request
from rcxl.hosts.commands.running import run

for line in sys.stdin.buffer:
    print(json.dumps(run(Request(**json.loads(line)))), flush=True)
