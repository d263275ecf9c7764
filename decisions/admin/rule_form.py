from typing import Any

from django import forms

from decisions.actions import actions
from decisions.models import Rule, RuleVersion
from decisions.services.trials import EXAMPLES, read_values
from emergency.admin.drafts import FreshForm
from emergency.errors import BadInput
from emergency.services.fuzzy import vocabulary

ACTION_FIELDS = list(dict.fromkeys(name for a in actions.values() for name in a.rule_fields))
_WIDE = {"class": "vLargeTextField", "spellcheck": "false", "autocomplete": "off"}


class ValuesField(forms.CharField):
    """Made-up reports, with commas between them."""

    def __init__(self, label: str, help_text: str = "") -> None:
        widget = forms.TextInput(_WIDE)
        super().__init__(label=label, help_text=help_text, required=False, widget=widget)

    def clean(self, value: Any) -> list[str]:
        try:
            return read_values(super().clean(value), vocabulary.get().quantities)
        except BadInput as error:
            raise forms.ValidationError(str(error)) from error


class RuleForm(FreshForm):
    fires = ValuesField("Should fire on")
    quiet = ValuesField(
        "Should stay quiet on",
        "These two examples are kept with the rule, and tried after every change.",
    )

    class Meta:
        widgets = {
            "title": forms.TextInput({"class": "vLargeTextField"}),
            "condition": forms.Textarea({**_WIDE, "rows": 3}),
            "advice": forms.Textarea({"class": "vLargeTextField", "rows": 2}),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for case, lines in self.instance.examples.items():
            self.initial[case] = ", ".join(lines)
        for name in ACTION_FIELDS:
            readers = [action.name for action in actions.values() if name in action.rule_fields]
            widget: Any = self.fields[name].widget
            getattr(widget, "widget", widget).attrs["data-for-actions"] = " ".join(readers)

    def stored_state(self) -> str:
        return str(self.instance.version)

    def last_editor(self) -> str:
        return RuleVersion.objects.filter(slug=self.instance.slug).latest("number").published_by

    def clean(self) -> dict[str, Any] | None:
        data = self.cleaned_data
        for name in data.keys() & {"condition", "advice"}:
            data[name] = data[name].replace("\r\n", "\n")
        self.instance.examples = {case: data[case] for case in EXAMPLES if data.get(case)}
        self._forget_other_actions(data)
        return super().clean()

    def _forget_other_actions(self, data: dict[str, Any]) -> None:
        """Their fields are hidden, so they may neither be kept nor stand in the way."""
        action = actions.get(data.get("action", ""))
        for name in set(ACTION_FIELDS) - set(action.rule_fields if action else ()):
            self.errors.pop(name, None)
            data.pop(name, None)
            setattr(self.instance, name, getattr(Rule(), name))
