"""The operator's settings, each declared once. The environment overrides `config.toml`."""

import difflib
import os
import re
import sys
import tomllib
from pathlib import Path
from typing import Annotated, Any, Literal, Self
from urllib.parse import urlsplit

from platformdirs import user_data_path
from pydantic import BeforeValidator, Field, SecretStr, ValidationError, field_validator, model_validator
from pydantic_settings import BaseSettings, NoDecode, PydanticBaseSettingsSource, SettingsConfigDict

from bot.runtime.proxy import read_proxy
from classifier.datasets.decoding import FileError, decode_text

DEFAULT_CONFIG = Path("config.toml")
_PREFIX = "FILTEREDWALL_"
_VARIABLE = re.compile(r"(FILTER(?:ED)?_?WALL?_)(.*)", re.IGNORECASE)
_TOKEN = re.compile(r"[0-9]+:[\w-]+", re.ASCII)
# Copied along from a chat or a manual.
_CODE_FENCE = re.compile(r"\A```\w*$|^```\s*\Z", re.MULTILINE)
_COMMENT = re.compile(rb"^\s*#.*|\s#[^\"']*$")
_WINDOWS_PATH = re.compile(r'"((?:sqlite:///)?[A-Za-z]:\\(?!\\)[^"\n]*)"')
_LARGEST_FILE = 1_000_000


class SettingsError(ValueError):
    pass


def _split_ids(value: Any) -> Any:
    """In the environment, a list is written `-100123, -100456`, with or without brackets."""
    return value.strip("[] ").replace(",", " ").split() if isinstance(value, str) else value


def split_address(address: str) -> tuple[str, int]:
    """`host:port`, `[::1]:port`, or a port alone, which is on loopback."""
    host, _, port = address.rpartition(":")
    if not re.fullmatch(r"[0-9]{1,5}", port) or int(port) > 65535 or "/" in host:
        raise ValueError("it should be a port, or an address such as 127.0.0.1:8080")
    return host.strip("[]") or "127.0.0.1", int(port)


Word = BeforeValidator(lambda word: str(word).strip().lower())
Ids = Annotated[frozenset[int], NoDecode, BeforeValidator(_split_ids)]


class Settings(BaseSettings):
    """`make docs` writes `config.example.toml` from these, with each example or else the default."""

    model_config = SettingsConfigDict(
        env_prefix=_PREFIX,
        env_ignore_empty=True,
        extra="forbid",
        protected_namespaces=(),
        frozen=True,
        str_strip_whitespace=True,
    )

    token: SecretStr = Field(
        default=SecretStr(""),
        description="From @BotFather. Whoever has it controls the bot, so keep this file private.",
    )
    api_url: str = Field(
        default="https://api.telegram.org", description="The root of a Bot API server, without /bot."
    )
    api_folder: Path | None = Field(
        default=None,
        description="If that server runs with --local on another disk, as in a container: where its --dir "
        "is mounted here.",
        examples=["/mnt/telegram-bot-api"],
    )
    proxy: SecretStr = Field(
        default=SecretStr(""),
        description="An HTTP or SOCKS5 proxy on the way to Telegram. Unset, HTTPS_PROXY and ALL_PROXY "
        'apply; "direct" ignores them. An MTProto proxy cannot serve a bot.',
        examples=["socks5://user:password@127.0.0.1:1080"],
    )
    database_url: str = Field(
        default_factory=lambda: f"sqlite:///{user_data_path('filteredwall') / 'filteredwall.db'}",
        repr=False,
        description="sqlite:///path or postgresql://user:password@host/name. The default is a SQLite file "
        "in your data folder (~/.local/share/filteredwall on Linux). On Windows, put paths "
        "in 'single quotes'.",
        examples=["sqlite:////var/lib/filteredwall/filteredwall.db"],
    )
    model_path: Path | None = Field(
        default=None,
        description="A model that `filteredwall train` made. The default is the shipped one.",
        examples=["my-model"],
    )
    image_model: str | None = Field(
        default=None,
        description="An ONNX image classifier, by hub id or folder; its labels become image.LABEL in "
        "rules. None is shipped.",
        examples=["my-image-model"],
    )
    keep_texts_days: float = Field(
        default=7,
        gt=0,
        le=366,
        description="Days before a message's words are purged. Counts and statistics stay for a year.",
    )
    allowed_admins: Ids = Field(
        default=frozenset(),
        description="Anyone can add the bot to a group of their own, unless you put your id here (send "
        "/id to the bot). It then serves only groups in which one of these people is an "
        "admin, and only they can open a personal wall.",
    )
    allowed_chats: Ids = Field(
        default=frozenset(),
        description="The ids of groups to serve, instead of allowed_admins or as well. Added to another "
        "group, the bot says its id and leaves.",
    )
    counted_chats: Ids = Field(
        default=frozenset(),
        description="The only groups whose records count for `everywhere` in other groups' rules. Empty "
        "means all.",
    )
    trusted_reporters: Ids = Field(
        default=frozenset(),
        description="Ids of people whose /report is trusted across groups from the start.",
    )
    personal_walls: bool = Field(
        default=True,
        description="Whether anyone may open a personal wall with /wall. Switched off, walls are kept.",
    )
    spammer_file: Path | None = Field(
        default=None,
        description="Your own list for the term `spammer`: one Telegram id a line, or a CSV file with a "
        "user_id column. Nothing leaves the machine. The file is read again when it changes. "
        "Like the outside services below, it is used only where a group turns it on in "
        "/settings.",
        examples=["spammers.txt"],
    )
    spammer_list_url: str = Field(
        default="",
        description="The root of a CAS-compatible list. It is sent the ids of senders.",
        examples=["https://api.cas.chat"],
    )
    spammer_list_key: SecretStr = Field(
        default=SecretStr(""), description="That list's key, if it wants one; sent as a bearer token."
    )
    opinion_url: str = Field(
        default="",
        description="An OpenAI-compatible endpoint for `opinion.spam` and `opinion.abuse`. It is sent the "
        "text and links of doubtful messages.",
        examples=["http://127.0.0.1:11434/v1"],
    )
    opinion_model: str = Field(default="", description="The model to ask there.", examples=["my-model"])
    opinion_key: SecretStr = Field(
        default=SecretStr(""), description="That endpoint's key, if it wants one; sent as a bearer token."
    )
    opinions_per_hour: int = Field(
        default=600,
        ge=1,
        le=1_000_000,
        description="The most messages that one process sends there in an hour, for all groups together.",
    )
    doubtful_from: float = Field(
        default=0.3,
        ge=0,
        le=1,
        description="A message is doubtful, and may be sent for a second opinion, if the bot's own grade "
        "is at least this.",
    )
    doubtful_to: float = Field(
        default=0.95, ge=0, le=1, description="Above this grade a message is no longer doubtful."
    )
    service_timeout: float = Field(
        default=10,
        gt=0,
        le=120,
        description="Seconds to wait for either service. After that the fact is unknown.",
    )
    pace_sending: bool = Field(
        default=True,
        description="Keeps messages inside Telegram's limits on sending. Turn it off only for a server "
        "that has none.",
    )
    log_level: Annotated[Literal["debug", "info", "warning", "error"], Word] = Field(
        default="info",
        description="debug, info, warning or error. No level logs the token, a key or a message's words.",
    )
    health_listen: Annotated[str, Word] = Field(
        default="",
        description='Where /health and /metrics are served: a port, an address with a port, or "off". '
        "Unset, it is this address, or a free port on loopback (named in the log) if that one "
        "is taken. Neither page asks for a password.",
        examples=["127.0.0.1:9477"],
    )
    webhook_url: str = Field(
        default="",
        description="The public HTTPS address to which Telegram should send updates. Unset, the bot "
        "polls, and needs no open port.",
        examples=["https://bot.example.com/telegram"],
    )
    webhook_listen: Annotated[str, Word] = Field(
        default="127.0.0.1:8080",
        description="Where the bot takes those updates, in plain HTTP from your reverse proxy.",
    )
    webhook_secret: SecretStr = Field(
        default=SecretStr(""),
        description="Telegram sends this with each update, and anything without it is refused. Unset, it "
        "is derived from the token.",
        examples=["a-long-random-word"],
    )
    role: Annotated[Literal["all", "receiver", "worker"], Word] = Field(
        default="all",
        description='"all" is the whole bot in one process. Past one machine, run a "receiver" and any '
        'number of "worker"s.',
    )
    nats_url: str = Field(
        default="",
        repr=False,
        description="The NATS server between receivers and workers, with JetStream on. Separate several "
        "by commas.",
        examples=["nats://127.0.0.1:4222"],
    )

    @field_validator("token")
    @classmethod
    def _check_token(cls, token: SecretStr) -> SecretStr:
        text = token.get_secret_value().strip()
        if text and not _TOKEN.fullmatch(text):
            raise ValueError("it should look like 123456:ABC-DEF, as @BotFather gave it")
        return SecretStr(text)

    @field_validator("api_url")
    @classmethod
    def _check_api_url(cls, url: str) -> str:
        parts = urlsplit(url.strip())
        if parts.scheme not in ("http", "https") or not parts.hostname or parts.port == 0:
            raise ValueError("it should be an address such as http://127.0.0.1:8081")
        return url.strip().rstrip("/").removesuffix("/bot")

    @field_validator("proxy")
    @classmethod
    def _check_proxy(cls, proxy: SecretStr) -> SecretStr:
        return SecretStr(read_proxy(proxy.get_secret_value()))

    @field_validator("allowed_admins")
    @classmethod
    def _check_allowed_admins(cls, ids: frozenset[int]) -> frozenset[int]:
        if not all(0 < number < 2**63 for number in ids):
            raise ValueError("it takes people's ids, which /id tells; a group's id goes in allowed_chats")
        return ids

    @field_validator("spammer_list_url", "opinion_url")
    @classmethod
    def _check_service_url(cls, url: str) -> str:
        if url and not re.fullmatch(r"https?://[^\s/@?#]+(/[^\s?#]*)?", url):
            raise ValueError("it should be an http:// or https:// address, with no password and no ? in it")
        if url and (not urlsplit(url).hostname or urlsplit(url).port == 0):
            raise ValueError("it should name a host, with or without a port")
        return url.rstrip("/").removesuffix("/check").removesuffix("/chat/completions")

    @field_validator("spammer_list_key", "opinion_key")
    @classmethod
    def _check_service_key(cls, key: SecretStr) -> SecretStr:
        text = key.get_secret_value().strip()
        if not re.fullmatch(r"[!-~]*", text):
            raise ValueError("it should be the key alone, in plain letters with no spaces")
        return SecretStr(text)

    @model_validator(mode="after")
    def _check_opinion(self) -> Self:
        if self.opinion_url and not self.opinion_model:
            raise ValueError("with opinion_url, opinion_model must name the model to ask")
        if self.doubtful_from > self.doubtful_to:
            raise ValueError("doubtful_from must not be above doubtful_to")
        return self

    @field_validator("health_listen")
    @classmethod
    def _check_health_listen(cls, address: str) -> str:
        return address if address in ("", "off") else cls._check_listen(address)

    @field_validator("webhook_listen")
    @classmethod
    def _check_listen(cls, address: str) -> str:
        split_address(address)
        return address

    @field_validator("webhook_url")
    @classmethod
    def _check_webhook_url(cls, url: str) -> str:
        if url and not re.fullmatch(r"https?://[^\s/]+\S*", url):
            raise ValueError("it should be an address such as https://bot.example.com/telegram")
        return url

    @field_validator("webhook_secret")
    @classmethod
    def _check_webhook_secret(cls, secret: SecretStr) -> SecretStr:
        if not re.fullmatch(r"[A-Za-z0-9_-]{0,256}", secret.get_secret_value()):
            raise ValueError("it may hold up to 256 letters, digits, _ and -")
        return secret

    @field_validator("nats_url")
    @classmethod
    def _check_nats_url(cls, url: str) -> str:
        if url and not all(re.fullmatch(r"(nats|tls)://\S+", part.strip()) for part in url.split(",")):
            raise ValueError("it should be an address such as nats://127.0.0.1:4222")
        return url

    @model_validator(mode="after")
    def _check_role(self) -> Self:
        if self.role == "all" and self.nats_url:
            raise ValueError('with nats_url, role must be "receiver" or "worker"')
        if self.role != "all" and not self.nats_url:
            raise ValueError(f"a {self.role} needs nats_url")
        if self.role == "worker" and not self.database_url.startswith("postgres"):
            raise ValueError("a worker needs a postgresql:// database_url, which all workers share")
        return self

    @classmethod
    def settings_customise_sources(
        cls,
        settings_cls: type[BaseSettings],
        init_settings: PydanticBaseSettingsSource,
        env_settings: PydanticBaseSettingsSource,
        dotenv_settings: PydanticBaseSettingsSource,
        file_secret_settings: PydanticBaseSettingsSource,
    ) -> tuple[PydanticBaseSettingsSource, ...]:
        return env_settings, init_settings


def load_settings(config: Path | None = None) -> Settings:
    """Without a path, `config.toml` in the working folder is read if it is there."""
    path = config or DEFAULT_CONFIG
    written = _read_file(path) if config is not None or path.exists() else {}
    for warning in unknown_variables():
        print(f"filteredwall: warning: {warning}", file=sys.stderr)
    for key in written.keys() - Settings.model_fields.keys():
        near = difflib.get_close_matches(key, Settings.model_fields, 1)
        hint = f"Did you mean {near[0]}?" if near else "config.example.toml lists them all."
        raise SettingsError(f"{path} has a setting that does not exist: {key[:24].partition(':')[0]}. {hint}")
    try:
        return Settings(**written)
    except ValidationError as failure:
        # Never the value itself: it may be the token.
        first = failure.errors()[0]
        problem = first["msg"].removeprefix("Value error, ")
        problem = problem[:1].lower() + problem[1:]
        if not first["loc"]:
            raise SettingsError(f"Bad settings: {problem}.") from None
        key = str(first["loc"][0])
        raise SettingsError(f"Bad setting {key} (FILTEREDWALL_{key.upper()}): {problem}.") from None


def unknown_variables() -> list[str]:
    """A warning for each variable that looks meant for the bot and is no setting. Never its value."""
    warnings = []
    for name in sorted(os.environ):
        found = _VARIABLE.fullmatch(name)
        if found is None or (found[1].upper() == _PREFIX and found[2].lower() in Settings.model_fields):
            continue
        near = difflib.get_close_matches(found[2].lower(), Settings.model_fields, 1)
        hint = f"Did you mean {_PREFIX}{near[0].upper()}?" if near else "config.example.toml lists them all."
        warnings.append(f"{name[:60].partition(':')[0]} is not a setting, and is ignored. {hint}")
    return warnings


def _read_file(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST_FILE + 1)
        if len(data) > _LARGEST_FILE:
            raise FileError("It is over 1 MB, which is too large for a settings file.")
        written = _parse(_CODE_FENCE.sub("", "\n".join(_decode(data).splitlines())))
    except OSError as error:
        raise SettingsError(f"Cannot read {path}: {error.strerror}.") from None
    except FileError as error:
        raise SettingsError(f"{path}: {error}") from None
    except tomllib.TOMLDecodeError as error:
        raise SettingsError(f"{path} is not valid TOML: {error}. Put text in 'single quotes'.") from None
    except (ValueError, RecursionError):
        raise SettingsError(f"{path} has a number that is too long, or too many nested brackets.") from None
    if twice := [key for key in written if key != key.lower() and key.lower() in written]:
        raise SettingsError(f"{path} sets {twice[0].lower()[:24]} twice.")
    return {key.lower(): value for key, value in written.items() if value != ""}


def _decode(data: bytes) -> str:
    try:
        return decode_text(data)
    except FileError:
        # The code page does not matter if only comments need it.
        bare = b"\n".join(_COMMENT.sub(b"", line) for line in data.splitlines())
        if bare.isascii() and bare != b"\n".join(data.splitlines()):
            return decode_text(bare)
        raise


def _parse(text: str) -> dict[str, Any]:
    """Released settings files rely on both repairs, and TOML libraries make neither."""
    # In double quotes, TOML would read the \n of C:\new as a line break.
    text = _WINDOWS_PATH.sub(lambda found: found[0].replace("\\", "\\\\"), text)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        # Phones and word processors curl quotes and use no-break spaces.
        return tomllib.loads(text.translate(str.maketrans("“”„‘’\u00a0\u202f−–", '"""\'\'  --')))
