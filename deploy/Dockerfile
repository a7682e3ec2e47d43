# From the repository's root: docker build -f deploy/Dockerfile -t filteredwall .
# To read the words in pictures too, add: --build-arg EXTRAS=cluster,ocr

FROM python:3.11-slim-bookworm AS build
ARG EXTRAS=cluster
COPY . /source
RUN python -m venv /opt/filteredwall \
    && /opt/filteredwall/bin/pip install --no-cache-dir "/source[${EXTRAS}]"

FROM python:3.11-slim-bookworm
ARG EXTRAS=cluster
RUN useradd --uid 10001 --home-dir /data --create-home filteredwall \
    && case "${EXTRAS}" in *ocr*) \
        apt-get update \
        && apt-get install -y --no-install-recommends libgl1 libglib2.0-0 \
        && rm -rf /var/lib/apt/lists/* ;; \
    esac
COPY --from=build /opt/filteredwall /opt/filteredwall
# The default database is then /data/filteredwall/filteredwall.db, and /data/config.toml is read if it is there.
ENV PATH="/opt/filteredwall/bin:${PATH}" XDG_DATA_HOME=/data
USER 10001
WORKDIR /data
VOLUME /data
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s \
    CMD ["python", "-c", "import urllib.request; urllib.request.urlopen('http://127.0.0.1:9477/health', timeout=8)"]
ENTRYPOINT ["filteredwall"]
CMD ["run"]
