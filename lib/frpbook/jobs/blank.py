"""A job file to fill in."""

import json
import tomllib
from pathlib import Path

_TEMPLATE = Path(__file__).with_name("blank.toml")


def blank_job(suffix: str) -> str:
    """Only TOML has the comments; YAML and JSON have the same keys."""
    text = _TEMPLATE.read_text(encoding="utf-8")
    if suffix == ".toml":
        return text
    if suffix == ".json":
        return json.dumps(tomllib.loads(text), indent=2, ensure_ascii=False) + "\n"
    import yaml

    return str(yaml.safe_dump(tomllib.loads(text), sort_keys=False, allow_unicode=True))
