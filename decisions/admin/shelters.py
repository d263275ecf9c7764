from django.contrib import admin

from decisions.models import ShelterHazard, ShelterStay
from emergency.admin.base import AttributedAdmin, ReadOnlyAdmin


@admin.register(ShelterHazard)
class ShelterHazardAdmin(AttributedAdmin):
    list_display = ["kind", "from_value", "clearance_m", "safe_storeys", "in_inundation_zones"]


@admin.register(ShelterStay)
class ShelterStayAdmin(ReadOnlyAdmin):
    list_display = ["opened_at", "shelter", "people", "opened_by", "closed_at"]
    list_select_related = ["shelter"]
    search_fields = ["shelter__name"]
