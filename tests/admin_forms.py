"""Submitting an admin form as a browser would."""

from lxml import html


def submit(client, url, button="_save", **changes):
    """Open the form, change some fields (None unticks a box) and press a button."""
    page = client.get(url)
    assert page.status_code == 200
    [form] = html.fromstring(page.text).xpath("//form[contains(@id, '_form')]")
    values = dict(form.form_values()) | changes | {button: "1"}
    return client.post(url, {name: value for name, value in values.items() if value is not None})


def errors_of(response):
    return " ".join(
        html.fromstring(response.text).xpath("//*[contains(@class, 'errorlist')]//text()")
    )
