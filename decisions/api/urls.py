from rest_framework.routers import SimpleRouter

from decisions.api.suggestions import SuggestionViewSet

router = SimpleRouter()
router.register("suggestions", SuggestionViewSet)

urlpatterns = router.urls
