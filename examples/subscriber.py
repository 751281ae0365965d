#!/usr/bin/env python3
"""Prints a daemon's events, each once and in order. Usage: subscriber.py AMQP_URL HTTP_URL [NAME]"""
import json
import os
import sys
import urllib.request

import pika

broker, server = sys.argv[1:3]
name = sys.argv[3] if len(sys.argv) > 3 else "sldsim"
stream, seen = None, 0


def handle(line: bytes) -> None:
    """Your own work goes here. To go on after a restart, store `stream` and `seen` together with its result."""
    global seen
    seq = json.loads(line)["seq"]
    if seq > seen:  # Events come at least once.
        seen = seq
        sys.stdout.buffer.write(line.rstrip() + b"\n")
        sys.stdout.flush()


def fill_gap() -> None:
    request = urllib.request.Request(f"{server}/events?after={seen}")
    if token := os.environ.get("SLDSIM_TOKEN"):
        request.add_header("Authorization", f"Bearer {token}")
    with urllib.request.urlopen(request) as lines:
        for line in lines:
            handle(line)


channel = pika.BlockingConnection(pika.URLParameters(broker)).channel()
channel.exchange_declare(f"{name}.events", "topic", durable=True)
queue = channel.queue_declare("", exclusive=True).method.queue
channel.queue_bind(queue, f"{name}.events", routing_key="#")
print("Subscribed.", file=sys.stderr, flush=True)

for _, properties, body in channel.consume(queue, auto_ack=True):
    if properties.headers["sldsim-stream"] != stream:  # Another store counts from 1 again.
        stream, seen = properties.headers["sldsim-stream"], 0
    if json.loads(body)["seq"] > seen + 1:
        fill_gap()
    handle(body)
