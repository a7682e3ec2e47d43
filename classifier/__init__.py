"""Texts and pictures in; grades and fingerprints out."""

import os

# Unless told before they load, onnxruntime reports its use to Microsoft and the hub's client to Hugging Face.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
os.environ.setdefault("HF_HUB_DISABLE_TELEMETRY", "1")
