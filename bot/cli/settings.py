"""Settings, from the environment or from `.env` in the current folder."""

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
    r"(?P<scheme>https?|socks5h?)://(?:(?P<login>.*)@)?(?P<place>(?:[\w.-]+|\[[0-9a-f:]+\])(?::(?P<port>[0-9]+))?)/?",
    re.I,
)
_ENV_FILES = (".env", ".env.txt")  # Notepad adds .txt, and Explorer hides it
_QUOTES = "\"'«»“”‘’"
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


def _ids(value: Any) -> Any:
    return re.findall(r"[^\s,;\[\]]+", value) if isinstance(value, str) else value


def _nodes(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    found = [re.fullmatch(r"\[?([\w.:-]+?)\]?:([0-9]{1,5})", word) for word in re.findall(r"[^\s,;]+", value)]
    if not all(node and 0 < int(node[2]) < 65536 for node in found):
        raise ValueError
    return [(node[1], int(node[2])) for node in found if node]


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_ignore_empty=True, extra="ignore", frozen=True)

    telegram_bot_token: SecretStr | None = None
    telegram_api_url: str = Field("https://api.telegram.org", pattern=_URL)
    telegram_local_mode: bool = False
    telegram_proxy: SecretStr | None = None
    qsobot_data_dir: Path = Field(
        default_factory=lambda: platformdirs.user_data_path("qsobot", appauthor=False)
    )
    qsobot_events_dir: Path | None = None
    qsobot_admins: Annotated[frozenset[int], NoDecode, BeforeValidator(_ids)] = frozenset()
    qsobot_offline: bool = False
    qsobot_country_url: str = Field("https://www.country-files.com/bigcty/cty.csv", pattern=_URL)
    qsobot_cluster: Annotated[tuple[tuple[str, int], ...], NoDecode, BeforeValidator(_nodes)] = ()
    qsobot_cluster_call: str = Field(
        "", pattern=r"^$|^[A-Za-z0-9/]*[0-9][A-Za-z0-9/]*[A-Za-z](-[0-9]{1,2})?$"
    )
    qsobot_cluster_password: str = Field("", repr=False)
    qsobot_logger_url: str | None = Field(None, pattern=_URL)
    qsobot_logger_listen: str = "127.0.0.1"
    qsobot_logger_port: int = Field(8090, ge=1, le=65535)
    qsobot_webhook_url: str | None = Field(None, pattern=_URL)
    qsobot_webhook_listen: str = "127.0.0.1"
    qsobot_webhook_port: int = Field(8080, ge=1, le=65535)
    qsobot_webhook_secret: str = Field("", pattern=r"^[A-Za-z0-9_-]{0,256}$", repr=False)

    @field_validator("telegram_bot_token", mode="before")
    @classmethod
    def _token(cls, value: Any) -> Any:
        if isinstance(value, str) and not re.fullmatch(r"[0-9]+:[A-Za-z0-9_-]+", value := value.strip()):
            raise ValueError
        return value

    @field_validator("telegram_proxy", mode="before")
    @classmethod
    def _proxy(cls, value: Any) -> Any:
        """A password may be written as it is, with its own @, / or #."""
        if not isinstance(value, str):
            return value
        if not (match := _PROXY.fullmatch(value.strip())) or int(match["port"] or 1) > 65535:
            raise ValueError
        login = ":".join(quote(unquote(part), safe="") for part in (match["login"] or "").split(":", 1))
        return f"{match['scheme'].lower()}://{login}{'@' * bool(login)}{match['place']}"

    @property
    def proxy(self) -> str | None:
        return self.telegram_proxy.get_secret_value() if self.telegram_proxy else None

    @property
    def secrets(self) -> list[str]:
        token = self.telegram_bot_token.get_secret_value() if self.telegram_bot_token else ""
        password = urlsplit(self.proxy or "").password or ""
        every = (token, self.qsobot_webhook_secret, self.qsobot_cluster_password, password, unquote(password))
        return [each for each in every if each]

    @field_validator("qsobot_data_dir", "qsobot_events_dir")
    @classmethod
    def _expanded(cls, path: Path | None) -> Path | None:
        return path and path.expanduser()


def _env_file(path: Path) -> dict[str, str]:
    """A line that is no setting, such as a title, is passed over, unless it was meant for one."""
    values = {}
    for number, line in enumerate(decode_text(path.read_bytes()).replace("\u00a0", " ").split("\n"), 1):
        line = re.sub(r"^set\s+", "", line.strip(), flags=re.I)
        line = line[1:-1] if re.fullmatch(r'"\w+=.*"', line) else line  # Excel quotes the whole line
        # Doubled, so that the \n of "C:\new" is not read as an escape.
        binding = next(parse_stream(io.StringIO(line.replace("\\", "\\\\"))), None)
        if binding and binding.key and binding.value is not None:
            quoted = line.partition("=")[2].lstrip().startswith(("'", '"'))
            value = binding.value if quoted else binding.value.replace("\\\\", "\\")
            values[binding.key.lower()] = value.strip().strip(_QUOTES)
        elif line.upper().startswith(("TELEGRAM_", "QSOBOT_")):
            raise CommandError(f"{path}, line {number}: write it as NAME=value, and close any quotes")
    return values


def _stored() -> dict[str, str]:
    path = next((path for path in map(Path, _ENV_FILES) if path.is_file()), None)
    return _env_file(path) if path else {}


def unknown_settings() -> list[str]:
    """Names that look like ours, and are perhaps misspelt."""
    names = {name.lower() for name in (*_stored(), *os.environ)} - Settings.model_fields.keys()
    return sorted(name.upper() for name in names if name.startswith(("qsobot_", "telegram_")))


def load_settings() -> Settings:
    """The environment wins over the file, even where it sets a name to nothing."""
    in_environment = {name.lower() for name in os.environ}
    stored: dict[str, Any] = _stored()
    usual_proxy = stored.get("https_proxy") or stored.get("all_proxy")
    if usual_proxy and not stored.get("telegram_proxy"):
        stored["telegram_proxy"] = usual_proxy
    try:
        return Settings(
            **{
                k: v
                for k, v in stored.items()
                if v and k in Settings.model_fields and k not in in_environment
            }
        )
    except ValidationError as error:  # its own text would show the value, which may be the token
        names = dict.fromkeys(str(each["loc"][0]) for each in error.errors())
        faults = (f"{name.upper()} must be {_EXPECTED.get(name, '1 or 0')}" for name in names)
        raise CommandError("\n".join(faults)) from None


def events_folder(settings: Settings) -> Path | None:
    folder = settings.qsobot_events_dir
    if folder and not folder.is_dir():
        raise CommandError(f"QSOBOT_EVENTS_DIR is not a folder: {folder}")
    return folder
