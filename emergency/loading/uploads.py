"""Uploaded files: kept in Django's storage, then previewed and loaded by a bulk worker."""

import shutil
import time
from collections.abc import Mapping
from dataclasses import asdict
from datetime import timedelta
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from emergency.errors import Conflict, Refusal
from emergency.loading.identity import storable
from emergency.loading.load import load_files
from emergency.loading.options import LoadOptions
from emergency.loading.result import LoadResult
from emergency.models import Load
from emergency.reading.limits import MAX_MAP_BYTES, check_size
from emergency.services.protocol import record, state_change
from emergency.services.work import Job, Queue, enqueue, register_job, renew_lease

_PROGRESS_EVERY_S = 0.5
_MAX_NAME_BYTES = 200


def upload(file: UploadedFile, options: Mapping[str, Any], actor: str, *, dry_run: bool) -> Load:
    """`options` are as `LoadOptions.parse` takes them."""
    LoadOptions.parse(options)
    check_size(file.size or 0, MAX_MAP_BYTES, "the file")
    name = storable(file.name or "upload").encode()[-_MAX_NAME_BYTES:].decode(errors="ignore")
    load = Load(file_name=name, options=dict(options), dry_run=dry_run, requested_by=actor)
    load.file.save(name, file, save=False)
    with state_change():
        load.save()
        record(actor, "load.uploaded", f"uploaded {load}", subject=load)
        enqueue(LOAD_JOB.name, load.pk)
    return load


@state_change()
def preview_again(load_id: int, options: Mapping[str, Any], actor: str) -> Load:
    LoadOptions.parse(options)
    load = _load_in(load_id, Load.State.PREVIEWED, Load.State.FAILED)
    load.options, load.dry_run = dict(options), True
    record(actor, "load.revised", f"changed how {load} is read", subject=load, options=load.options)
    return _start(load, actor)


@state_change()
def confirm(load_id: int, actor: str) -> Load:
    load = _load_in(load_id, Load.State.PREVIEWED)
    load.dry_run = False
    record(actor, "load.confirmed", f"confirmed the preview of {load}", subject=load)
    return _start(load, actor)


def remove_file(load: Load) -> None:
    """Call this in the transaction that finishes or deletes the load."""
    if load.file.name:
        transaction.on_commit(partial(load.file.storage.delete, load.file.name))


def _load_in(load_id: int, *states: str) -> Load:
    load = Load.objects.get(pk=load_id)
    if load.state not in states:
        now = "still being read" if load.is_busy else load.get_state_display().lower()
        raise Conflict(f"That cannot be done now: {load} is {now}.")
    return load


def _start(load: Load, actor: str) -> Load:
    load.state, load.requested_by = Load.State.WAITING, actor
    load.progress, load.step, load.result, load.error = 0, "", None, ""
    load.save()
    enqueue(LOAD_JOB.name, load.pk)
    return load


class _ProgressNotes:
    def __init__(self, load_id: int) -> None:
        self._load_id, self._step, self._noted_at = load_id, "", 0.0

    def __call__(self, done: float, step: str) -> None:
        if step == self._step and time.monotonic() - self._noted_at < _PROGRESS_EVERY_S:
            return
        self._step, self._noted_at = step, time.monotonic()
        busy = Load.objects.filter(pk=self._load_id, state__in=Load.BUSY_STATES)
        busy.update(state=Load.State.RUNNING, progress=done, step=step[:250])
        renew_lease(LOAD_JOB.name, self._load_id)


def _run(load_id: int) -> None:
    load = Load.objects.filter(pk=load_id, state__in=Load.BUSY_STATES).first()
    if load is None:
        return
    try:
        options = LoadOptions.parse(load.options | {"dry_run": load.dry_run})
        with TemporaryDirectory(prefix="tocsin-") as folder:
            path = Path(folder) / load.file_name
            with load.file.open("rb") as stored, path.open("wb") as copy:
                shutil.copyfileobj(stored, copy)
            result = load_files([path], load.requested_by, options, _ProgressNotes(load_id))
    except Refusal as refusal:
        _fail(load_id, str(refusal))
    else:
        _finish(load, result)


@state_change()
def _finish(load: Load, result: LoadResult) -> None:
    details = {"new": dict(result.new), "previews": [asdict(each) for each in result.previews]}
    outcome = (
        {"state": Load.State.PREVIEWED} if load.dry_run else {"state": Load.State.DONE, "file": ""}
    )
    same_run = Load.objects.filter(pk=load.pk, dry_run=load.dry_run, state__in=Load.BUSY_STATES)
    updated = same_run.update(progress=1, step="", result=result.as_json() | details, **outcome)
    if updated and not load.dry_run:
        remove_file(load)


@state_change()
def _fail(load_id: int, error: str) -> None:
    busy = Load.objects.filter(pk=load_id, state__in=Load.BUSY_STATES)
    if load := busy.first():
        busy.update(state=Load.State.FAILED, step="", error=storable(error))
        record(load.requested_by, "load.refused", f"could not load {load}", subject=load)


LOAD_JOB = register_job(Job("load", _run, Queue.BULK, lease=timedelta(minutes=5), on_failure=_fail))
