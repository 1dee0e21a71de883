FROM python:3.11-slim
COPY . /src
RUN pip install --no-cache-dir -c /src/constraints.txt /src \
    && rm -r /src \
    && useradd --system qsobot \
    && install -d -o qsobot -m 700 /data
USER qsobot
ENV QSOBOT_DATA_DIR=/data QSOBOT_WEBHOOK_LISTEN=0.0.0.0 QSOBOT_LOGGER_LISTEN=0.0.0.0
VOLUME /data
WORKDIR /data
ENTRYPOINT ["qsobot"]
CMD ["run"]
