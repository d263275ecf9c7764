#!/usr/bin/env python
"""The same program as the `tocsin` command."""

from emergency.site.cli import main

if __name__ == "__main__":
    main()
