"""The fixed words of generated docstrings, in each language."""

from __future__ import annotations

from dataclasses import dataclass

from binancekit_generator.spec.format import Text

_PHRASES = {
    "facts": (
        "`{wire}`. Security: {security}. Weight: {weight}.",
        "`{wire}`。鉴权类型：{security}。权重：{weight}。",
    ),
    "orders": ("Counts as: {counts}.", "计入限额：{counts}。"),
    "otherwise": ("otherwise {case}", "其余情况 {case}"),
    "rules": ("Rules:", "规则："),
    "deprecated": ("Deprecated: {text}", "已弃用：{text}"),
    "unconfirmed": ("Unconfirmed: {text}", "未经证实：{text}"),
    "review": ("Drafted from the docs, and not yet reviewed.", "根据文档自动生成，尚未审核。"),
    "min": ("At least {value}.", "最小 {value}。"),
    "max": ("At most {value}.", "最大 {value}。"),
    "default": ("Default: {value}.", "默认 {value}。"),
    "credentials": ("A key for this call alone.", "仅用于本次调用的密钥。"),
    "client": ("The {title} client.", "{title}客户端。"),
    "async_client": ("The {title} client for asyncio.", "{title}异步客户端。"),
    "rest": ("The REST API.", "REST API。"),
    "ws": ("The WebSocket API. It connects on first use.", "WebSocket API，首次使用时建立连接。"),
    "request": (
        "Send what the spec lacks, and get plain JSON. `weight` is what to book for it.",
        "发送规格中没有的请求，返回原始 JSON。`weight` 为计入的权重。",
    ),
    "error_codes": ("Names to compare with `error.code`.", "可与 `error.code` 比较的错误码名称。"),
    "fallback": ("A `{union}` of a type that the spec lacks.", "规格中尚未收录的 `{union}` 类型。"),
    "item": (
        "One item of a batch: the keywords of `{name}`.",
        "批量请求中的一项，键同 `{name}` 的参数。",
    ),
}


@dataclass(frozen=True)
class Words:
    lang: str

    def __call__(self, phrase: str, /, **values: object) -> str:
        return _PHRASES[phrase][self.lang == "zh"].format(**values)

    def text(self, text: Text | None) -> str:
        return text.in_language(self.lang) if text else ""
