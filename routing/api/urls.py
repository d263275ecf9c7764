from django.urls import path
from rest_framework.routers import SimpleRouter

from routing.api.routes import RouteView

router = SimpleRouter()

urlpatterns = [path("routes/", RouteView.as_view()), *router.urls]
