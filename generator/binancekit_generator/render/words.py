"""The fixed words of generated docstrings, in each language."""

from __future__ import annotations

from dataclasses import dataclass

from binancekit_generator.spec.format.basics import Text

_PHRASES = {
    "facts": (
        "`{wire}`. Security: {security}. Weight: {weight}.",
        "`{wire}`。鉴权类型：{security}。权重：{weight}。",
    ),
    "orders": ("Counts as: {counts}.", "计入限额：{counts}。"),
    "otherwise": ("otherwise {case}", "其余情况 {case}"),
    "example": ("Example:", "示例："),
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
    "streams": (
        "The market streams. Each method returns a subscription, which opens in a `with` block.",
        "行情流。每个方法返回一个订阅，在 `with` 块中开启。",
    ),
    "subscribe": (
        "Follow streams by their wire names. A frame that fits no model is an `UnknownEvent`.",
        "按原始名称订阅行情流；不符合任何模型的推送为 `UnknownEvent`。",
    ),
    "user_events": (
        "Follow the account's events. After an interruption comes a `Gap`: query what you missed.",
        "订阅账户事件。每次中断后会收到 `Gap`，此时请查询遗漏的内容。",
    ),
    "local_account": (
        "Keep open orders, positions and balances, and get each fill once. Check `synced`.",
        "在本地维护挂单、持仓和余额，每笔成交只产出一次；使用前请检查 `synced`。",
    ),
    "account_symbols": (
        "Where to look for missed fills, besides the symbols that it comes across.",
        "除自行发现的交易对外，还要在哪些交易对上查找遗漏的成交。",
    ),
    "since": (
        "An earlier account's `resume_point`, or a time: the fills since then come first.",
        "此前账户的 `resume_point` 或一个时间；此后的成交会先行产出。",
    ),
    "check_every": (
        "Seconds between checks against the exchange. By default 60, or more on many symbols.",
        "与交易所核对的间隔秒数；默认 60，交易对很多时会更长。",
    ),
    "order_book": (
        "Keep a local order book, which yields itself whenever it has changed. Check `synced`.",
        "维护本地订单簿，每次变动后产出其自身；使用前请检查 `synced`。",
    ),
    "order_books": (
        "Keep many local order books, and get whichever has changed. Check its `synced`.",
        "维护多个本地订单簿，产出发生变动的那一个；使用前请检查其 `synced`。",
    ),
    "book_limit": (
        "The depth of a snapshot. By default the deepest, which also weighs most.",
        "快照的档位数；默认取最深的一档，其权重也最高。",
    ),
    "books_limit": (
        "The depth of a snapshot. By default the deepest that the rate budget bears for all.",
        "快照的档位数；默认取频率限额足以支撑全部订单簿的最深一档。",
    ),
    "idle_timeout": (
        "Seconds of silence before the connection is replaced. The default suits the stream.",
        "静默多少秒后更换连接；默认值视该流而定。",
    ),
    "latest": (
        "Keep only each stream's newest unread frame.",
        "每个流只保留最新一条未读推送。",
    ),
    "more": ("Any number of others.", "其余任意多个。"),
    "route": ("The route of names that the spec lacks.", "规格中未收录的名称所属的路径。"),
    "on_gap": (
        "Called when data may have been missed. By default a warning is logged.",
        "可能遗漏数据时调用；默认记录一条警告。",
    ),
    "max_queue": (
        "How many frames may wait unread before the oldest are dropped.",
        "未读推送的数量上限，超出后丢弃最早的。",
    ),
    "max_events": (
        "How many events may wait unread before `QueueOverflowError`.",
        "未读事件的数量上限，超出后抛出 `QueueOverflowError`。",
    ),
    "max_updates": (
        "How many updates may wait unread before the book must be rebuilt.",
        "未读更新的数量上限，超出后重建订单簿。",
    ),
    "iterate": (
        "Every row of `{name}` in a range, oldest first, fetched page by page as you read.",
        "按时间先后遍历 `{name}` 在某范围内的全部记录，随读取逐页请求。",
    ),
    "kept": ("The exchange keeps {days} days.", "交易所保留 {days} 天的记录。"),
    "unfilled_kept": (
        "Orders that ended with no fill are kept for only {days} days.",
        "未成交即结束的订单仅保留 {days} 天。",
    ),
    "start_time": (
        "The first moment of the range. By default, all that is kept.",
        "范围的起点（含）；默认从保留的最早记录开始。",
    ),
    "end_time": (
        "The last moment of the range. By default, now.",
        "范围的终点（含）；默认为现在。",
    ),
    "page_size": (
        "Rows in one request, not in all. Default: {value}.",
        "每次请求的条数，并非总条数。默认 {value}。",
    ),
    "first_id": ("Leave out rows with a lower id.", "跳过编号更小的记录。"),
    "progress": ("Show a progress bar.", "显示进度条。"),
    "order_rules": (
        "A symbol's filters, to round and check an order with. The exchange info is cached.",
        "交易对的下单规则，用于取整和检查订单；交易所信息会被缓存。",
    ),
    "max_age": (
        "How many seconds old the cached info may be. 0 asks the exchange again.",
        "缓存的最长有效秒数；为 0 时重新查询。",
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
