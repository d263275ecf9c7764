from django.urls import path

from emergency.views.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
]
