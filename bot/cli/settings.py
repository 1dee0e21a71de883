"""Reads the settings from the environment, or from `.env` in the current folder."""

import io
import os
import re
from pathlib import Path
from typing import Annotated, Any
from urllib.parse import quote, unquote, urlsplit

import platformdirs
from dotenv.parser import parse_stream
from pydantic import BeforeValidator, Field, SecretStr, ValidationError, field_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from bot.cli.errors import CommandError
from bot.encoding import decode_text

_URL = r"^https?://[^\s/]+\S*$"
_PROXY = re.compile(
    r"(?P<scheme>https?|socks5h?)://(?:(?P<login>.*)@)?"
    r"(?P<place>(?:[\w.-]+|\[[0-9a-f:]+\])(?::(?P<port>[0-9]+))?)/?",
    re.I,
)
_NODE = re.compile(r"\[?(?P<host>[\w.:-]+?)\]?:(?P<port>[0-9]{1,5})")
_HIGHEST_PORT = 65535
_OUR_PREFIXES = ("qsobot_", "telegram_")
_ENV_FILES = (".env", ".env.txt")  # Notepad adds .txt, and Explorer hides it
_QUOTES = "\"'«»“”‘’"
# What an error says that each setting must be. Those that are not listed are switches.
_EXPECTED = {
    "telegram_bot_token": "the token from @BotFather, such as 123456:ABC-DEF",
    "telegram_api_url": "an address such as http://127.0.0.1:8081",
    "telegram_proxy": "an http, https or socks5 address, such as socks5://user:password@host:1080",
    "qsobot_admins": "numeric Telegram user ids, separated by commas",
    "qsobot_country_url": "the address of a cty.csv file",
    "qsobot_cluster": "host:port, or several with commas",
    "qsobot_cluster_call": "your own callsign, perhaps with an SSID: UA3ZZZ-7",
    "qsobot_logger_url": "an address such as https://bot.example.org/log",
    "qsobot_logger_port": "a port number",
    "qsobot_webhook_url": "an address such as https://bot.example.org/qsobot",
    "qsobot_webhook_port": "a port number",
    "qsobot_webhook_secret": "up to 256 letters, digits, _ and -",
}


def _split_ids(value: Any) -> Any:
    """Splits a text into user ids. It may be written as `1, 2` or as `[1, 2]`."""
    if not isinstance(value, str):
        return value
    return re.findall(r"[^\s,;\[\]]+", value)


def _split_nodes(value: Any) -> Any:
    """Splits a text into the hosts and ports of cluster nodes. Raises ValueError."""
    if not isinstance(value, str):
        return value
    nodes = []
    for word in re.findall(r"[^\s,;]+", value):
        match = _NODE.fullmatch(word)
        if not match or not 0 < int(match["port"]) <= _HIGHEST_PORT:
            raise ValueError
        nodes.append((match["host"], int(match["port"])))
    return nodes


class Settings(BaseSettings):
    """Each field is set by its name in capitals. .env.example says what they are for."""

    model_config = SettingsConfigDict(env_ignore_empty=True, extra="ignore", frozen=True)

    telegram_bot_token: SecretStr | None = None
    telegram_api_url: str = Field("https://api.telegram.org", pattern=_URL)
    telegram_local_mode: bool = False
    telegram_proxy: SecretStr | None = None
    qsobot_data_dir: Path = Field(
        default_factory=lambda: platformdirs.user_data_path("qsobot", appauthor=False)
    )
    qsobot_events_dir: Path | None = None
    qsobot_admins: Annotated[frozenset[int], NoDecode, BeforeValidator(_split_ids)] = frozenset()
    qsobot_offline: bool = False
    qsobot_country_url: str = Field("https://www.country-files.com/bigcty/cty.csv", pattern=_URL)
    qsobot_cluster: Annotated[tuple[tuple[str, int], ...], NoDecode, BeforeValidator(_split_nodes)] = ()
    qsobot_cluster_call: str = Field(
        "", pattern=r"^$|^[A-Za-z0-9/]*[0-9][A-Za-z0-9/]*[A-Za-z](-[0-9]{1,2})?$"
    )
    qsobot_cluster_password: str = Field("", repr=False)
    qsobot_logger_url: str | None = Field(None, pattern=_URL)
    qsobot_logger_listen: str = "127.0.0.1"
    qsobot_logger_port: int = Field(8090, ge=1, le=_HIGHEST_PORT)
    qsobot_webhook_url: str | None = Field(None, pattern=_URL)
    qsobot_webhook_listen: str = "127.0.0.1"
    qsobot_webhook_port: int = Field(8080, ge=1, le=_HIGHEST_PORT)
    qsobot_webhook_secret: str = Field("", pattern=r"^[A-Za-z0-9_-]{0,256}$", repr=False)

    @field_validator("telegram_bot_token", mode="before")
    @classmethod
    def _checked_token(cls, value: Any) -> Any:
        if not isinstance(value, str):
            return value
        token = value.strip()
        if not re.fullmatch(r"[0-9]+:[A-Za-z0-9_-]+", token):
            raise ValueError
        return token

    @field_validator("telegram_proxy", mode="before")
    @classmethod
    def _checked_proxy(cls, value: Any) -> Any:
        """Makes a valid URL of a proxy, whose password may be written as it is, with its own @, / or #."""
        if not isinstance(value, str):
            return value
        match = _PROXY.fullmatch(value.strip())
        if not match or int(match["port"] or 1) > _HIGHEST_PORT:
            raise ValueError
        scheme = match["scheme"].lower()
        if not match["login"]:
            return f"{scheme}://{match['place']}"
        user_and_password = match["login"].split(":", 1)
        # Unquoting first keeps a login that is already quoted from being quoted twice.
        login = ":".join(quote(unquote(part), safe="") for part in user_and_password)
        return f"{scheme}://{login}@{match['place']}"

    @field_validator("qsobot_data_dir", "qsobot_events_dir")
    @classmethod
    def _with_home_expanded(cls, path: Path | None) -> Path | None:
        return path.expanduser() if path else None

    @property
    def proxy(self) -> str | None:
        return self.telegram_proxy.get_secret_value() if self.telegram_proxy else None

    @property
    def secrets(self) -> list[str]:
        """The values that must never be printed or logged."""
        token = self.telegram_bot_token.get_secret_value() if self.telegram_bot_token else ""
        proxy_password = urlsplit(self.proxy or "").password or ""
        secrets = [
            token,
            self.qsobot_webhook_secret,
            self.qsobot_cluster_password,
            proxy_password,
            unquote(proxy_password),
        ]
        return [secret for secret in secrets if secret]


def _unwrapped(line: str) -> str:
    """Removes the `set` of a batch file from a line, and the quotes that Excel puts around all of it."""
    line = re.sub(r"^set\s+", "", line.strip(), flags=re.I)
    if re.fullmatch(r'"\w+=.*"', line):
        return line[1:-1]
    return line


def _name_and_value(line: str) -> tuple[str, str] | None:
    """Reads a line of an env file, with the name in lower case. Returns None if the line sets nothing."""
    # Backslashes are doubled, so that the \n of "C:\new" is not read as an escape.
    doubled = line.replace("\\", "\\\\")
    binding = next(parse_stream(io.StringIO(doubled)), None)
    if not binding or not binding.key or binding.value is None:
        return None
    value = binding.value
    _, _, written_value = line.partition("=")
    if not written_value.lstrip().startswith(("'", '"')):
        value = value.replace("\\\\", "\\")  # the parser undoes the doubling only within quotes
    return binding.key.lower(), value.strip().strip(_QUOTES)


def _read_env_file(path: Path) -> dict[str, str]:
    """Returns a file's settings. A line such as a title is passed over, but a broken setting is an error."""
    text = decode_text(path.read_bytes()).replace("\u00a0", " ")
    values = {}
    for number, raw_line in enumerate(text.split("\n"), start=1):
        line = _unwrapped(raw_line)
        if setting := _name_and_value(line):
            name, value = setting
            values[name] = value
        elif line.lower().startswith(_OUR_PREFIXES):
            raise CommandError(f"{path}, line {number}: write it as NAME=value, and close any quotes")
    return values


def _file_settings() -> dict[str, str]:
    """Returns the settings of the env file in the current folder, if there is one."""
    for name in _ENV_FILES:
        if Path(name).is_file():
            return _read_env_file(Path(name))
    return {}


def unknown_settings() -> list[str]:
    """Returns the names that look like the bot's settings but are none, and are perhaps misspelt."""
    given = {name.lower() for name in (*_file_settings(), *os.environ)}
    unknown = given - Settings.model_fields.keys()
    return sorted(name.upper() for name in unknown if name.startswith(_OUR_PREFIXES))


def load_settings() -> Settings:
    """Returns the settings, or raises CommandError with a line for each that is wrong.

    The environment wins over the file, even where it sets a name to nothing.
    """
    in_file = _file_settings()
    usual_proxy = in_file.get("https_proxy") or in_file.get("all_proxy")
    if usual_proxy and not in_file.get("telegram_proxy"):
        in_file["telegram_proxy"] = usual_proxy
    # `Settings` reads the environment itself, and an argument would win over that.
    in_environment = {name.lower() for name in os.environ}
    arguments: dict[str, Any] = {
        name: value
        for name, value in in_file.items()
        if value and name in Settings.model_fields and name not in in_environment
    }
    try:
        return Settings(**arguments)
    except ValidationError as error:  # its own text would show the value, which may be the token
        names = dict.fromkeys(str(fault["loc"][0]) for fault in error.errors())
        faults = [f"{name.upper()} must be {_EXPECTED.get(name, '1 or 0')}" for name in names]
        raise CommandError("\n".join(faults)) from None


def events_folder(settings: Settings) -> Path | None:
    """Returns the operator's folder of events, if one is set. Raises CommandError if it does not exist."""
    folder = settings.qsobot_events_dir
    if folder and not folder.is_dir():
        raise CommandError(f"QSOBOT_EVENTS_DIR is not a folder: {folder}")
    return folder
