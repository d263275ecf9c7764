"""What every admin page shares: each change goes into the protocol under its author's name."""

from typing import Any

from django.contrib import admin
from django.db import models
from django.http import HttpRequest

from emergency.services.edits import record_deletion, record_edit
from emergency.services.protocol import state_change


def actor_of(request: HttpRequest) -> str:
    return request.user.get_username()


class AttributedAdmin(admin.ModelAdmin):
    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        with state_change():
            return super().changeform_view(request, *args, **kwargs)

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        changes = _changes(form)
        for formset in formsets:
            for inline in formset.forms:
                changes |= {
                    f"{inline.instance} {name}": values for name, values in _changes(inline).items()
                }
        if changes or not change:
            record_edit(form.instance, actor_of(request), changes, created=not change)

    def delete_model(self, request: HttpRequest, obj: models.Model) -> None:
        with state_change():
            record_deletion(obj, actor_of(request))
            super().delete_model(request, obj)

    def delete_queryset(self, request: HttpRequest, queryset: models.QuerySet) -> None:
        with state_change():
            for obj in queryset:
                self.delete_model(request, obj)


def _changes(form: Any) -> dict[str, tuple[Any, Any]]:
    return {
        name: (form.initial.get(name), form.cleaned_data.get(name)) for name in form.changed_data
    }


class ReadOnlyAdmin(admin.ModelAdmin):
    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
