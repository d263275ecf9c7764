import getpass


def command_actor() -> str:
    """How the protocol names whoever runs a command."""
    try:
        return f"shell:{getpass.getuser()}"
    except (KeyError, OSError):  # a container's user may have no name
        return "shell"
