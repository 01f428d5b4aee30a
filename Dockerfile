FROM python:3.11-slim

ENV PYTHONUNBUFFERED=1 \
    IT2STUDIO_HOST=0.0.0.0 \
    IT2STUDIO_DATA_DIR=/data \
    NUMBA_CACHE_DIR=/data/kernels

COPY pyproject.toml constraints.txt README.md /source/
COPY backend /source/backend
COPY docs /source/docs
COPY frontend /source/frontend
COPY migrations /source/migrations
RUN pip install --no-cache-dir -c /source/constraints.txt "/source[hosting]" \
    && useradd --create-home studio \
    && install -d -o studio /data

USER studio
VOLUME /data
EXPOSE 8050
HEALTHCHECK --start-period=120s \
    CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8050/api/v1/health')"]
CMD ["it2studio", "serve", "--no-browser"]
