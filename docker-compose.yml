# One container on SQLite:         docker compose up
# PostgreSQL, Redis and workers:   docker compose up web worker
# docs/hosting.md explains the settings, which may stand in a .env file beside this one.

x-studio: &studio
  build: .
  init: true
  restart: unless-stopped

# The image fixes the address, the port and the data folder inside the container.
x-settings: &settings
  IT2STUDIO_DATABASE_URL: ${IT2STUDIO_DATABASE_URL:-}
  IT2STUDIO_REDIS_URL: ${IT2STUDIO_REDIS_URL:-}
  IT2STUDIO_HOSTED: ${IT2STUDIO_HOSTED:-}
  IT2STUDIO_WEB_PROCESSES: ${IT2STUDIO_WEB_PROCESSES:-}
  IT2STUDIO_WORKERS: ${IT2STUDIO_WORKERS:-}
  IT2STUDIO_WORKER_NICENESS: ${IT2STUDIO_WORKER_NICENESS:-}
  IT2STUDIO_HEARTBEAT_TIMEOUT: ${IT2STUDIO_HEARTBEAT_TIMEOUT:-}
  IT2STUDIO_MAX_BODY_MEGABYTES: ${IT2STUDIO_MAX_BODY_MEGABYTES:-}
  IT2STUDIO_MAX_REQUESTS_PER_SECOND: ${IT2STUDIO_MAX_REQUESTS_PER_SECOND:-}
  IT2STUDIO_MAX_LIBRARY_MEGABYTES: ${IT2STUDIO_MAX_LIBRARY_MEGABYTES:-}
  IT2STUDIO_MAX_JOBS: ${IT2STUDIO_MAX_JOBS:-}
  IT2STUDIO_MAX_JOBS_PER_VISITOR: ${IT2STUDIO_MAX_JOBS_PER_VISITOR:-}
  IT2STUDIO_PUBLIC_URL: ${IT2STUDIO_PUBLIC_URL:-}
  # The port is published on loopback only, so only a proxy on this machine can reach it.
  IT2STUDIO_TRUSTED_PROXIES: ${IT2STUDIO_TRUSTED_PROXIES:-172.16.0.0/12,192.168.0.0/16}

x-services: &services
  IT2STUDIO_DATABASE_URL: ${IT2STUDIO_DATABASE_URL:-postgresql://studio@postgres/studio}
  # Kept out of the address, where @ and % would have a meaning.
  PGPASSWORD: ${POSTGRES_PASSWORD:-studio}
  IT2STUDIO_REDIS_URL: ${IT2STUDIO_REDIS_URL:-redis://redis}

x-needs: &needs
  postgres: { condition: service_healthy }
  redis: { condition: service_healthy }

services:
  studio:
    <<: *studio
    ports: ["127.0.0.1:${IT2STUDIO_PORT:-8050}:8050"]
    volumes: ["data:/data"]
    environment: *settings

  web:
    <<: *studio
    profiles: [course]
    depends_on: *needs
    ports: ["127.0.0.1:${IT2STUDIO_PORT:-8050}:8050"]
    volumes: ["data:/data"]
    environment:
      <<: [*services, *settings]
      IT2STUDIO_WEB_PROCESSES: ${IT2STUDIO_WEB_PROCESSES:-2}
      IT2STUDIO_WORKERS: 0

  worker:
    <<: *studio
    profiles: [course]
    depends_on: *needs
    command: [it2studio, worker]
    # Niceness counts only inside a container; this share is what lets dragging come first.
    cpu_shares: 128
    healthcheck: { disable: true }
    volumes: ["data:/data"]
    environment:
      <<: [*services, *settings]
      IT2STUDIO_WORKERS: ${IT2STUDIO_WORKERS:-2}

  postgres:
    image: postgres:15
    profiles: [course]
    restart: unless-stopped
    volumes: ["postgres:/var/lib/postgresql/data"]
    environment:
      POSTGRES_USER: studio
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-studio}
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, studio]
      interval: 3s
      retries: 20

  redis:
    image: redis:7
    profiles: [course]
    restart: unless-stopped
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 3s
      retries: 20

volumes:
  data:
  postgres:
