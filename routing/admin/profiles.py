from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from emergency.admin.base import AttributedAdmin
from routing.models import ClassSpeed, VehicleProfile


class ClassSpeedInline(admin.TabularInline):
    model = ClassSpeed
    extra = 0
    verbose_name = "road class"
    verbose_name_plural = "Road classes that it uses, and its speed where no limit is mapped"


@admin.register(VehicleProfile)
class VehicleProfileAdmin(AttributedAdmin):
    list_display = ["vehicle", "top_speed_kmh", "speed_limit_share", "snap_limit_m", "weight_t"]
    inlines = [ClassSpeedInline]
    fieldsets = [
        ("Speed", {"fields": ["top_speed_kmh", "speed_limit_share"]}),
        ("Starts and destinations", {"fields": ["snap_limit_m", "closure_gap_m"]}),
        (
            "Delays",
            {
                "fields": [
                    "junction_delay_s",
                    "signal_delay_s",
                    "gate_delay_s",
                    "u_turn_delay_s",
                    "ferry_wait_s",
                ]
            },
        ),
        ("Penalties", {"fields": ["restricted_factor", "contraflow_factor"]}),
        (
            "Size",
            {
                "description": "It keeps off roads whose mapped limit is lower. 0 fits anywhere.",
                "fields": ["height_m", "width_m", "weight_t"],
            },
        ),
    ]

    # Teams and the API name the four classes, so they are tuned but never added or removed.
    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
