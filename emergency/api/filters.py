import django_filters
from django import forms

LARGEST_ID = 2**63 - 1


class IdFilter(django_filters.Filter):
    """A whole number that the database can compare with an id."""

    field_class = forms.IntegerField

    def __init__(self, *args: object, **kwargs: object) -> None:
        super().__init__(*args, min_value=0, max_value=LARGEST_ID, **kwargs)
