from django.urls import path

from routing.views.evacuation import print_plan

urlpatterns = [path("evacuation-plans/<int:pk>/print/", print_plan, name="evacuation-print")]
