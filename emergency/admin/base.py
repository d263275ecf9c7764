"""What every admin page shares: each change goes into the protocol under its author's name."""

from collections.abc import Callable, Iterable
from contextlib import nullcontext
from typing import Any

from django.contrib import admin, messages
from django.db import models
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils import timezone

from emergency.admin.fields import holds_words, words_field
from emergency.errors import Refusal
from emergency.models import Installation
from emergency.services.edits import record_deletion, record_edit
from emergency.services.protocol import state_change


def actor_of(request: HttpRequest) -> str:
    return request.user.get_username()


def apply_to_each(
    request: HttpRequest, rows: Iterable[Any], change: Callable[[Any, str], object], verb: str
) -> None:
    """For list actions: give each row and the actor to a service, and tell what came of it."""
    done = 0
    for row in rows:
        try:
            change(row, actor_of(request))
        except Refusal as refusal:
            messages.error(request, str(refusal))
        else:
            done += 1
    if done:
        messages.success(request, f"{verb}: {done}.")


def _in_city_time(view: Callable[..., HttpResponse], *args: Any, **kwargs: Any) -> HttpResponse:
    with timezone.override(Installation.current().zone_info):
        response = view(*args, **kwargs)
        # Left to itself, it would be rendered after the time zone is put back.
        return response.render() if isinstance(response, TemplateResponse) else response


class CityTimeAdmin(admin.ModelAdmin):
    """Shows times as the console does, not in UTC."""

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return _in_city_time(super().changelist_view, request, extra_context)

    def change_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return _in_city_time(super().change_view, request, *args, **kwargs)

    def add_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return _in_city_time(super().add_view, request, *args, **kwargs)

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> Any:
        return _in_city_time(super().history_view, request, object_id, extra_context)


class AttributedAdmin(CityTimeAdmin):
    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        """Saving is a state change. Looking is none, and must not hold up reports."""
        with state_change() if request.method == "POST" else nullcontext():
            return super().changeform_view(request, *args, **kwargs)

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if holds_words(db_field):
            return words_field(db_field)
        field: Any = super().formfield_for_dbfield(db_field, request, **kwargs)
        if field and db_field.is_relation:
            # That cross reads as “clear this choice”, but deletes the chosen row.
            field.widget.can_delete_related = False
        return field

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        """Changing a primary key would make a second row, not rename this one."""
        key = self.opts.pk
        locked = [key.name] if obj and key.editable and not key.auto_created else []
        return [*super().get_readonly_fields(request, obj), *locked]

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

    def in_the_way_of_deleting(self, obj: Any) -> list[str]:
        """What still needs this row, beyond the foreign keys that Django knows of."""
        return []

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        *found, protected = super().get_deleted_objects(objs, request)
        return *found, [
            *protected,
            *(user for o in objs for user in self.in_the_way_of_deleting(o)),
        ]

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


class SettingsAdmin(AttributedAdmin):
    """For a model with one row, whose id is 1: its list leads straight to its form."""

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        self.model._default_manager.get_or_create(pk=1)
        return redirect(f"admin:{self.opts.app_label}_{self.opts.model_name}_change", 1)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


class ReadOnlyAdmin(CityTimeAdmin):
    show_full_result_count = False

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
