"""Signing in."""

from typing import Any

from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.http import HttpResponse

from emergency.models import User
from emergency.views.policy import with_content_policy


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": "That name and password do not match. Capital letters count in both.",
    }


class SignInView(LoginView):
    template_name = "sign_in.html"
    form_class = SignInForm

    def render_to_response(self, context: dict[str, Any], **options: Any) -> HttpResponse:
        context["has_accounts"] = User.objects.exists()
        return with_content_policy(super().render_to_response(context, **options))
