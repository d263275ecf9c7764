"""What accepting a suggestion can do."""

from decisions.actions.base import Action
from decisions.actions.dispatch import SendTeam
from decisions.actions.hospitals import BookBeds
from decisions.actions.notice import Notice

actions: dict[str, Action] = {
    action.name: action
    for action in (
        SendTeam(),
        BookBeds(),
        Notice(),
    )
}
