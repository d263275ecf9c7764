"""Mosquitto and RabbitMQ as processes of a test's own, on free loopback ports."""

import getpass
import os
import shutil
import signal
import socket
import subprocess
from contextlib import ExitStack, contextmanager, suppress

import pytest

from tests.served import free_port, wait_for

USER, PASSWORD = "tocsin", "broker-pass-8213"
START_TIMEOUT_S = 240
# Debian's rabbitmq-server on the PATH is a wrapper that changes to the system's own node.
SEARCH_PATH = os.pathsep.join(["/usr/lib/rabbitmq/bin", os.environ["PATH"], "/usr/sbin"])


def _program(name):
    return shutil.which(name, path=SEARCH_PATH) or pytest.skip(f"needs the program {name}")


def _is_listening(port):
    with suppress(OSError), socket.create_connection(("127.0.0.1", port), timeout=1):
        return True
    return False


@contextmanager
def _running(command, folder, port, **environment):
    log = folder / "output.log"
    with log.open("a") as output:
        process = subprocess.Popen(
            command,
            cwd=folder,
            env=os.environ | environment,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
    try:
        wait_for(
            lambda: process.poll() is not None or _is_listening(port), command, START_TIMEOUT_S
        )
        assert process.poll() is None, log.read_text()
        yield
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


@contextmanager
def mosquitto(folder, port):
    program, passwords = _program("mosquitto"), folder / "passwords"
    passwords.touch(0o600)
    subprocess.run([_program("mosquitto_passwd"), "-b", passwords, USER, PASSWORD], check=True)
    settings = folder / "mosquitto.conf"
    settings.write_text(
        f"listener {port} 127.0.0.1\npassword_file {passwords}\nuser {getpass.getuser()}\n"
    )
    with _running([program, "-c", settings], folder, port):
        yield


@contextmanager
def rabbitmq(folder, port):
    server, epmd, epmd_port = _program("rabbitmq-server"), _program("epmd"), free_port()
    (folder / "plugins").write_text("[].")
    (folder / "rabbitmq.conf").write_text(
        f"listeners.tcp.1 = 127.0.0.1:{port}\ndefault_user = {USER}\ndefault_pass = {PASSWORD}\n"
    )
    erlang = {"HOME": folder, "ERL_EPMD_PORT": epmd_port, "ERL_EPMD_ADDRESS": "127.0.0.1"}
    node = {
        "NODENAME": f"test{port}@localhost",
        "DIST_PORT": free_port(),
        "CONF_ENV_FILE": folder / "none",
        "CONFIG_FILE": folder / "rabbitmq.conf",
        "ADVANCED_CONFIG_FILE": folder / "none.config",
        "ENABLED_PLUGINS_FILE": folder / "plugins",
        "MNESIA_BASE": folder / "data",
        "LOG_BASE": folder / "log",
        "SERVER_ADDITIONAL_ERL_ARGS": "+S 1:1 -kernel inet_dist_use_interface {127,0,0,1}",
    }
    settings = erlang | {f"RABBITMQ_{name}": value for name, value in node.items()}
    environment = {name: str(value) for name, value in settings.items()}
    with ExitStack() as running:
        running.enter_context(_running([epmd], folder, epmd_port, **environment))
        running.enter_context(_running([server], folder, port, **environment))
        yield
