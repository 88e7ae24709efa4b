"""Uses the package `mine`, generated from `own_spec`, as a program of the first release would."""

import sys

import mine

from binancekit_sandbox import Sandbox

assert mine.Merged is mine.merge.Merged
assert mine.AsyncLocalAccount is mine.wallet.AsyncLocalAccount
assert "merge" not in mine.__all__

with Sandbox(sys.argv[1], stream_interval=None) as sandbox:
    with mine.Merged(env=mine.Environment(**sandbox.urls("merge"))) as client:
        assert callable(client.streams.subscribe)
    with mine.LocalAccount(env=mine.Environment(**sandbox.urls("wallet"))) as client:
        client.rest.get_note(unknown_keywords="some")
        assert sandbox.requests[-1].params == {"unknownKeywords": "some"}
        with client.streams.feed(latest=1, idle_timeout="long") as frames:
            for number in range(3):
                sandbox.publish("wallet", "feed1@long", {"read_within": number})
            assert [frames.get(timeout=30).read_within for _ in range(3)] == [0, 1, 2]
print("done")
