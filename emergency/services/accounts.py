"""API keys."""

import hashlib
import secrets

from django.utils import timezone

from emergency.errors import BadInput
from emergency.models import ApiKey
from emergency.services.protocol import record, state_change

KEY_PREFIX = "tocsin_"


def _digest(secret: str) -> str:
    # A key has 256 random bits, so a fast hash is as safe as a slow one.
    return hashlib.sha256(secret.encode()).hexdigest()


@state_change()
def create_api_key(name: str, role: str, actor: str) -> tuple[ApiKey, str]:
    """The key's row, and the key itself, which is not kept."""
    name = name.strip()
    if not 0 < len(name) <= 100:
        raise BadInput("A key needs a name of at most 100 characters.")
    secret = KEY_PREFIX + secrets.token_urlsafe(32)
    key = ApiKey.objects.create(
        name=name, role=role, prefix=secret[: len(KEY_PREFIX) + 5], digest=_digest(secret)
    )
    record(actor, "apikey.created", f"made the {role} key {key}", subject=key)
    return key, secret


@state_change()
def revoke_api_key(key: ApiKey, actor: str) -> None:
    if ApiKey.objects.filter(pk=key.pk, revoked_at=None).update(revoked_at=timezone.now()):
        record(actor, "apikey.revoked", f"revoked the key {key}", subject=key)


def find_api_key(secret: str) -> ApiKey | None:
    return ApiKey.objects.filter(digest=_digest(secret), revoked_at=None).first()
