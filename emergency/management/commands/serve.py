from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from emergency.models import User
from emergency.site.server import address_of, listen, serve


class Command(BaseCommand):
    help = "Run the whole product in one process: console, API, admin, workers and scheduler."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument(
            "--no-worker",
            action="store_true",
            help="leave the work to `tocsin worker` and `listen`",
        )

    def handle(self, *args: Any, host: str, port: int, no_worker: bool, **options: Any) -> None:
        listener = listen(host, port)
        self.stdout.write(f"Tocsin is at {address_of(listener)}")
        self.stdout.flush()
        if not User.objects.exists():
            self.stderr.write("Nobody can sign in yet. Run: tocsin account NAME --role admin")
        serve(listener, workers=not no_worker)
