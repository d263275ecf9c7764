from typing import Any

from django import forms
from django.contrib import admin

from emergency.admin.base import AttributedAdmin
from emergency.errors import BadInput
from emergency.fuzzy import variables
from emergency.models import InferenceRule, Term, Variable
from emergency.services.fuzzy import rules_broken_by, with_variable


class TermFormSet(forms.BaseInlineFormSet):
    def clean(self) -> None:
        """Refuse a change to the variable or its terms that would leave a rule unreadable."""
        super().clean()
        variable = self.instance
        if any(self.errors) or not variable.name or variable.high is None or variable.low is None:
            return
        kept = [f.instance for f in self.forms if f.cleaned_data and not f.cleaned_data["DELETE"]]
        try:
            terms = {term.name: term.compiled() for term in kept}
        except BadInput as error:  # an unchanged term, under the variable's new kind
            raise forms.ValidationError(f"A term does not fit: {error}.") from error
        stored = Variable.objects.filter(pk=variable.pk).first() or variable
        changed = variables.Variable(variable.name, variable.low, variable.high, terms)
        if broken := rules_broken_by(with_variable(stored.name, changed)):
            raise forms.ValidationError(f"This would break {', '.join(broken)}. Change that first.")
        is_reshaped = (stored.name, stored.kind) != (variable.name, variable.kind)
        if is_reshaped and InferenceRule.objects.filter(conclusion__variable=stored).exists():
            raise forms.ValidationError("Inference rules conclude on it: keep its name and kind.")


class TermInline(admin.TabularInline):
    model = Term
    formset = TermFormSet
    extra = 1


@admin.register(Variable)
class VariableAdmin(AttributedAdmin):
    list_display = ["name", "kind", "low", "high", "term_names", "description"]
    search_fields = ["name", "description"]
    inlines = [TermInline]

    @admin.display(description="Terms")
    def term_names(self, variable: Variable) -> str:
        return ", ".join(term.name for term in variable.terms.all())

    def in_the_way_of_deleting(self, obj: Any) -> list[str]:
        return rules_broken_by(with_variable(obj.name, None))


@admin.register(InferenceRule)
class InferenceRuleAdmin(AttributedAdmin):
    list_display = ["condition", "conclusion"]
    ordering = ["pk"]

    def in_the_way_of_deleting(self, obj: Any) -> list[str]:
        variable = obj.conclusion.variable
        others = InferenceRule.objects.filter(conclusion__variable=variable).exclude(pk=obj.pk)
        return [] if others.exists() else [f"the variable {variable}, whose last rule this is"]
