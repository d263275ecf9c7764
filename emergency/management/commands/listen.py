from typing import Any

from django.core.management import BaseCommand

from emergency.services.listening import Supervisor


class Command(BaseCommand):
    help = "Stay subscribed to the brokers and streams that are turned on in admin."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        self.stderr.write("Listening to whatever is turned on in admin.")
        Supervisor().run()
