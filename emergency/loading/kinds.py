"""The kinds that `emergency` loads, in the order in which they are stored."""

from emergency.loading.addresses import AddressLoader
from emergency.loading.coastline import CoastlineLoader
from emergency.loading.facilities import FacilityLoader
from emergency.loading.registry import register_kind
from emergency.loading.reports import REPORTS
from emergency.loading.teams import TeamLoader
from emergency.loading.webcams import WebcamLoader
from emergency.loading.zones import ZoneLoader
from emergency.models import Facility, Zone


def register_kinds() -> None:
    for loader in (
        ZoneLoader("zones", Zone.Kind.DISTRICT, "Zone"),
        ZoneLoader("inundation-zones", Zone.Kind.INUNDATION, "Inundation zone"),
        FacilityLoader("fire-stations", Facility.Kind.FIRE_STATION),
        FacilityLoader("ambulance-stations", Facility.Kind.AMBULANCE_STATION),
        FacilityLoader("hospitals", Facility.Kind.HOSPITAL),
        FacilityLoader("shelters", Facility.Kind.SHELTER),
        FacilityLoader("facilities"),
        AddressLoader("addresses"),
        CoastlineLoader("coastline"),
        WebcamLoader("webcams"),
        TeamLoader("teams"),
    ):
        register_kind(loader.as_kind())
    register_kind(REPORTS)
