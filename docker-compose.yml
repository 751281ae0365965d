# RabbitMQ and one daemon on SQLite:
#   SLDSIM_TOKEN=… SLDSIM_PASSWORD=… docker compose up
# RabbitMQ, PostgreSQL, a daemon with a standby, and two workers:
#   SLDSIM_TOKEN=… SLDSIM_PASSWORD=… docker compose --profile cluster up primary standby worker
# SLDSIM_PASSWORD goes into URLs, so keep to letters and digits. Every port is published on loopback alone.

x-sldsim: &sldsim
  build: .
  restart: unless-stopped
  stop_grace_period: 30s

x-broker: &broker
  SLDSIM_BROKER: amqp://sldsim:${SLDSIM_PASSWORD:?Set SLDSIM_PASSWORD for the broker and the database.}@rabbitmq

x-daemon: &daemon
  <<: *broker
  SLDSIM_NETWORK: /etc/sldsim/demo/network.json
  SLDSIM_COST_PERIOD: 7d
  SLDSIM_URLS: http://0.0.0.0:5280
  SLDSIM_TOKEN: ${SLDSIM_TOKEN:?Set SLDSIM_TOKEN, which HTTP clients must then send.}

x-replica: &replica
  <<: *sldsim
  profiles: [cluster]
  depends_on: [rabbitmq, postgres]
  environment:
    <<: *daemon
    SLDSIM_STORE: postgres://sldsim:${SLDSIM_PASSWORD}@postgres/sldsim

services:
  rabbitmq:
    image: rabbitmq:4.2
    hostname: rabbitmq # Its data is filed under this name.
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: sldsim
      RABBITMQ_DEFAULT_PASS: ${SLDSIM_PASSWORD}
    ports: ["127.0.0.1:5672:5672"]
    volumes:
      - ./config/rabbitmq.conf:/etc/rabbitmq/conf.d/20-sldsim.conf:ro
      - broker:/var/lib/rabbitmq

  daemon:
    <<: *sldsim
    depends_on: [rabbitmq]
    environment:
      <<: *daemon
      SLDSIM_STORE: /data/sldsim.db
    ports: ["127.0.0.1:5280:5280"]
    volumes: ["store:/data"]

  postgres:
    image: postgres:17
    profiles: [cluster]
    restart: unless-stopped
    environment:
      POSTGRES_USER: sldsim
      POSTGRES_PASSWORD: ${SLDSIM_PASSWORD}
    volumes: ["database:/var/lib/postgresql/data"]

  # Whichever of these two comes first serves, and the other stands by.
  primary:
    <<: *replica
    ports: ["127.0.0.1:5281:5280"]

  standby:
    <<: *replica
    ports: ["127.0.0.1:5282:5280"]

  worker:
    <<: *sldsim
    profiles: [cluster]
    command: [worker]
    depends_on: [rabbitmq]
    environment: *broker
    deploy:
      replicas: 2

volumes:
  broker:
  store:
  database:
