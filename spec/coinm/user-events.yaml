# yaml-language-server: $schema=../schema.json
format: 1
events:
  algo_update:
    unconfirmed:
      en: COIN-M has algo orders, but no official source lists this event for it. Its fields are those of USD-M.
      zh: 币本位合约已有条件单，但官方资料未列出此事件；字段沿用 U本位合约。

models:
  OrderUpdate: &with_alias
    fields: {i: string? as account_alias}
  AccountUpdate: *with_alias
  MarginCall: *with_alias
  OrderChange:
    fields:
      ma: string as margin_asset
      b: {type: decimal as bid_notional, doc: &in_base {en: In the base asset., zh: 以标的资产计。}}
      a: {type: decimal as ask_notional, doc: *in_base}
