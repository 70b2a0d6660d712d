# Copy .env.example to .env and fill it in first. See docs/operating/deployment.md.

x-shearworks: &shearworks
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  env_file: .env
  environment:
    DATABASE_URL: "postgresql://shearworks:${POSTGRES_PASSWORD:?set it in .env}@database:5432/shearworks"
    CELERY_BROKER_URL: redis://broker:6379/0
    SHEARWORKS_SECRET_KEY: "${SHEARWORKS_SECRET_KEY:?set it in .env}"
    SHEARWORKS_PUBLIC_URL: "${SHEARWORKS_PUBLIC_URL:?set it in .env}"
  volumes:
    - files:/data
  depends_on:
    database:
      condition: service_healthy
    broker:
      condition: service_healthy

services:
  database:
    image: postgres:18
    user: postgres
    restart: unless-stopped
    environment:
      POSTGRES_USER: shearworks
      POSTGRES_PASSWORD: "${POSTGRES_PASSWORD:?set it in .env}"
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the image's first-run server answers on the socket before it is ready.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=shearworks]
      interval: 5s
      timeout: 5s
      retries: 12

  broker:
    image: valkey/valkey:9
    user: valkey
    restart: unless-stopped
    # No volume: jobs are rows in Postgres, and the sweep queues them again.
    command: [valkey-server, --save, ""]
    healthcheck:
      test: [CMD, valkey-cli, ping]
      interval: 5s
      timeout: 5s
      retries: 12

  web:
    <<: *shearworks
    command: [shearworks, web, --host, 0.0.0.0]
    ports:
      - "${WEB_LISTEN:-127.0.0.1:8000}:8000"
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as web; web.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 15s
      timeout: 10s
      start_period: 60s

  worker:
    <<: *shearworks
    command: [shearworks, worker, --jobs, quick]
    healthcheck:
      test: [CMD-SHELL, "celery --broker $$CELERY_BROKER_URL inspect ping --destination celery@$$(hostname)"]
      interval: 30s
      timeout: 15s
      start_period: 60s

  long-worker:
    <<: *shearworks
    command: [shearworks, worker, --jobs, long]
    healthcheck:
      test: [CMD-SHELL, "celery --broker $$CELERY_BROKER_URL inspect ping --destination long@$$(hostname)"]
      interval: 30s
      timeout: 15s
      start_period: 60s

volumes:
  database:
  files:
