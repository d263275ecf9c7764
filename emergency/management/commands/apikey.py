from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from emergency.management.actor import command_actor
from emergency.models import Role
from emergency.services.accounts import create_api_key


class Command(BaseCommand):
    help = "Make an API key. It is printed once; revoke it in admin."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", help="the system that will use the key")
        parser.add_argument("--role", required=True, choices=Role.values)

    def handle(self, *args: Any, name: str, role: str, **options: Any) -> None:
        _, secret = create_api_key(name, role, command_actor())
        self.stdout.write(secret)
