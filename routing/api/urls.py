from django.urls import path
from rest_framework.routers import SimpleRouter

from routing.api.conditions import ClosureViewSet, RoadConditionViewSet
from routing.api.routes import RouteView

router = SimpleRouter()
router.register("road-conditions", RoadConditionViewSet)
router.register("closures", ClosureViewSet)

urlpatterns = [path("routes/", RouteView.as_view()), *router.urls]
