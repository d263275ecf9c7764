"""Street addresses, for the call form's search."""

from shapely.geometry.base import BaseGeometry

from emergency.errors import BadInput
from emergency.loading.fields import Fields, Row
from emergency.loading.places import PlaceLoader, point_of
from emergency.models import Address
from emergency.reading.columns import spellings


class AddressLoader(PlaceLoader):
    model = Address
    spellings = {
        "street": spellings(
            "addr:street street_name road calle vía nombre_vía rua logradouro rue voie nom_voie "
            "straße straat ulica sokak улица address full_address dirección adresse name"
        ),
        "number": spellings(
            "addr:housenumber house_number street_number address_number número num portal civico "
            "hausnummer huisnummer no nr дом"
        ),
    }

    def find_columns(self, fields: Fields) -> None:
        super().find_columns(fields)
        fields.require("street")

    def build(self, row: Row) -> tuple[Address, BaseGeometry]:
        if not (street := row.text("street")):
            raise BadInput("it has no street")
        return Address(street=street, number=row.text("number", 50)), point_of(row)
