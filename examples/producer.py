#!/usr/bin/env python3
"""Books two lightpaths for the next hour. Usage: producer.py AMQP_URL SOURCE DESTINATION [NAME]"""
import json
import sys
import uuid
from datetime import datetime, timedelta, timezone

import pika

broker, source, destination = sys.argv[1:4]
commands = f"{sys.argv[4] if len(sys.argv) > 4 else 'sldsim'}.commands"

command = {
    "type": "demand.submit",
    "messageId": str(uuid.uuid4()),  # With this, the same command is safe to send again after a failure.
    "id": f"example-{uuid.uuid4().hex[:8]}",
    "source": source,
    "destination": destination,
    "lightpaths": 2,
    "tearDown": (datetime.now(timezone.utc) + timedelta(hours=1)).isoformat(timespec="seconds"),
}

with pika.BlockingConnection(pika.URLParameters(broker)) as connection:
    channel = connection.channel()
    # With the queue declared, the command waits even for a daemon that has never run.
    channel.exchange_declare(commands, "fanout", durable=True)
    try:
        channel.queue_declare(commands, passive=True)  # One that is there may be of another type, such as quorum.
    except pika.exceptions.ChannelClosedByBroker:
        channel = connection.channel()
        channel.queue_declare(commands, durable=True)
    channel.queue_bind(commands, commands)
    channel.confirm_delivery()
    stored_json = pika.BasicProperties(content_type="application/json", delivery_mode=2)  # 2 outlives a restart.
    channel.basic_publish(commands, "", json.dumps(command), stored_json)
print(command["id"])
