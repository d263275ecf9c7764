from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBadRequest
from django.views.decorators.cache import cache_control
from django.views.decorators.http import etag, require_safe

from emergency.basemap.atlas import atlas
from emergency.basemap.mercator import Tile
from emergency.basemap.style import THEMES


@require_safe
@cache_control(private=True, no_cache=True)
@etag(lambda request, **tile: atlas.version())
def tile(request: HttpRequest, z: int, x: int, y: int) -> HttpResponse:
    if not Tile(z, x, y).exists:
        raise Http404("There is no such tile.")
    theme = request.GET.get("theme", "light")
    if theme not in THEMES:
        choices = " or ".join(THEMES)
        return HttpResponseBadRequest(f"The theme is {choices}.", content_type="text/plain")
    return HttpResponse(atlas.png(Tile(z, x, y), theme), content_type="image/png")
