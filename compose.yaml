# PLATEN_API_KEY=… docker compose up --scale worker=3
x-platen: &platen
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 2m
  depends_on: [redis]
  environment:
    PLATEN_CACHE: redis://redis:6379
    PLATEN_QUEUE: redis://redis:6379
    PLATEN_API_KEY: ${PLATEN_API_KEY:?Choose an API key}

services:
  service:
    <<: *platen
    command: [serve, --host, 0.0.0.0, --submit-only]
    ports: ["3000:3000"]

  worker:
    <<: *platen
    command: [worker]

  redis:
    image: redis:7
    command: [redis-server, --appendonly, "yes", --maxmemory-policy, noeviction]
    restart: unless-stopped
    volumes: [redis:/data]

volumes:
  redis:
