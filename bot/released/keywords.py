"""Adapters for functions and classes whose arguments have only been renamed."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any


def _old_signature(live: Callable[..., Any], renamed: dict[str, str]) -> inspect.Signature:
    old_names = {new: old for old, new in renamed.items()}
    signature = inspect.signature(live)
    parameters = signature.parameters.values()
    return signature.replace(
        parameters=[each.replace(name=old_names.get(each.name, each.name)) for each in parameters]
    )


def _translated(keywords: dict[str, Any], renamed: dict[str, str]) -> dict[str, Any]:
    return {renamed.get(name, name): value for name, value in keywords.items()}


def function_with_old_keywords(live: Callable[..., Any], /, **renamed: str) -> Callable[..., Any]:
    """Returns `live` as a function that takes the old keywords. Each is given as `old="new"`."""

    def call(*args: Any, **keywords: Any) -> Any:
        return live(*args, **_translated(keywords, renamed))

    async def call_and_wait(*args: Any, **keywords: Any) -> Any:
        return await call(*args, **keywords)

    adapter = wraps(live)(call_and_wait if inspect.iscoroutinefunction(live) else call)
    vars(adapter)["__signature__"] = _old_signature(live, renamed)
    return adapter


def class_with_old_keywords(live: type, **renamed: str) -> Any:
    """Returns a stand-in for the class `live` that takes the old keywords. Each is given as `old="new"`.

    Calling the stand-in makes an instance of `live` itself, and `isinstance` takes the two for the same.
    """

    class StandIn(type):
        __signature__ = _old_signature(live, renamed)

        def __call__(cls, *args: Any, **keywords: Any) -> Any:
            return live(*args, **_translated(keywords, renamed))

        def __instancecheck__(cls, instance: object) -> bool:
            return isinstance(instance, live)

    return StandIn(live.__name__, (live,), {})
