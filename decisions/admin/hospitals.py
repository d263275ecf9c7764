from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from decisions.models import BedBooking, HospitalSettings
from decisions.services.bed_changes import release_booking
from emergency.admin.base import ReadOnlyAdmin, SettingsAdmin, apply_to_each

admin.site.register(HospitalSettings, SettingsAdmin)


@admin.register(BedBooking)
class BedBookingAdmin(ReadOnlyAdmin):
    list_display = ["booked_at", "hospital", "beds", "suggestion", "expected_at", "released"]
    list_select_related = ["hospital", "suggestion"]
    search_fields = ["hospital__name"]
    actions = ["release"]

    @admin.action(description="Release the beds")
    def release(self, request: HttpRequest, bookings: QuerySet[BedBooking]) -> None:
        ids = list(bookings.values_list("pk", flat=True))
        apply_to_each(request, ids, release_booking, "Released")
