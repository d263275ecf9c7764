from django.urls import path
from rest_framework.routers import SimpleRouter

from decisions.api.rankings import RankingView
from decisions.api.rules import RuleViewSet
from decisions.api.shelters import OpenShelterViewSet
from decisions.api.suggestions import SuggestionViewSet

router = SimpleRouter()
router.register("suggestions", SuggestionViewSet)
router.register("open-shelters", OpenShelterViewSet, "open-shelter")
router.register("rules", RuleViewSet)

urlpatterns = [path("suggestions/<int:pk>/ranking/", RankingView.as_view()), *router.urls]
