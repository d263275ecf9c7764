from django.urls import path
from rest_framework.routers import SimpleRouter

from routing.api.conditions import ClosureViewSet, RoadConditionViewSet
from routing.api.coverage import CoverageView, MoveUpViewSet
from routing.api.evacuation import EvacuationPlanViewSet
from routing.api.routes import RouteView
from routing.api.zone_routes import PetriNetView

router = SimpleRouter()
router.register("road-conditions", RoadConditionViewSet)
router.register("closures", ClosureViewSet)
router.register("evacuation-plans", EvacuationPlanViewSet)
router.register("move-ups", MoveUpViewSet)

urlpatterns = [
    path("coverage/", CoverageView.as_view()),
    path("petri-net/", PetriNetView.as_view()),
    path("routes/", RouteView.as_view()),
    *router.urls,
]
