from django.urls import path
from rest_framework.routers import SimpleRouter

from routing.api.conditions import ClosureViewSet, RoadConditionViewSet
from routing.api.coverage import CoverageView, MoveUpViewSet
from routing.api.routes import RouteView

router = SimpleRouter()
router.register("road-conditions", RoadConditionViewSet)
router.register("closures", ClosureViewSet)
router.register("move-ups", MoveUpViewSet)

urlpatterns = [
    path("coverage/", CoverageView.as_view()),
    path("routes/", RouteView.as_view()),
    *router.urls,
]
