"""A RabbitMQ queue. A message is acknowledged once it is stored."""

import logging
import ssl
import threading
from contextlib import suppress
from urllib.parse import unquote, urlsplit

import pika
from pika import exceptions
from pika.adapters.utils.connection_workflow import AMQPConnectorException

from emergency.models import Source
from emergency.sources import health
from emergency.sources.messages import Message
from emergency.sources.subscriptions import CONNECT_TIMEOUT_S, BrokerError, deliver

PREFETCH = 20
HEARTBEAT_S = 60
_PORTS = {"amqp": 5672, "amqps": 5671}
_REFUSALS = (
    exceptions.AuthenticationError,
    exceptions.ProbableAuthenticationError,
    exceptions.ProbableAccessDeniedError,
)

# It logs each failed attempt with several tracebacks. The source's health says it once.
logging.getLogger("pika").setLevel(logging.CRITICAL)


def subscribe(source: Source, stop: threading.Event) -> None:
    parameters = _parameters(source)
    try:
        broker = pika.BlockingConnection(parameters)
        try:
            _consume(source, broker, stop)
        finally:
            with suppress(exceptions.AMQPError):
                broker.close()
    except _REFUSALS:
        refusal = "the broker refused the user name, the password or the virtual host"
        raise BrokerError(refusal, permanent=True) from None
    except exceptions.ChannelClosedByBroker as error:
        raise BrokerError(f"the broker says: {error.reply_text}", permanent=True) from None
    except ssl.SSLCertVerificationError as error:
        raise BrokerError(f"its certificate is not trusted: {error.verify_message}") from None
    except (exceptions.AMQPError, AMQPConnectorException, OSError):
        raise BrokerError(f"{parameters.host} cannot be reached") from None


def _parameters(source: Source) -> pika.ConnectionParameters:
    url = urlsplit(source.endpoint)
    is_secure = url.scheme == "amqps"
    return pika.ConnectionParameters(
        host=url.hostname or "",
        port=url.port or _PORTS[url.scheme],
        virtual_host=unquote(url.path[1:]) or "/",
        credentials=pika.PlainCredentials(source.username, source.password),
        ssl_options=pika.SSLOptions(ssl.create_default_context(), url.hostname)
        if is_secure
        else None,
        heartbeat=HEARTBEAT_S,
        socket_timeout=CONNECT_TIMEOUT_S,
    )


def _consume(source: Source, broker: pika.BlockingConnection, stop: threading.Event) -> None:
    channel = broker.channel()
    channel.queue_declare(source.topic, passive=True)
    channel.basic_qos(prefetch_count=PREFETCH)
    health.note_connected(source)
    for delivery, _, body in channel.consume(source.topic, inactivity_timeout=0.5):
        if stop.is_set():
            return
        if delivery and delivery.delivery_tag:
            message = Message.on_topic(body or b"", str(delivery.routing_key), ".")
            if deliver(source, message):
                channel.basic_ack(delivery.delivery_tag)
    raise BrokerError(f"the queue {source.topic} is gone")
