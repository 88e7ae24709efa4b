# yaml-language-server: $schema=../schema.json
format: 1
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
