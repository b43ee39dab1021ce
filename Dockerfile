FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN ./cooccur --version

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 cooccur && install -d -o cooccur /data
COPY --from=build /source/target/launcher/lib /opt/cooccur/lib
USER 10001
VOLUME /data
EXPOSE 7070

ENV LC_ALL=C.UTF-8
ENV COOCCUR_DATA=/data
ENV COOCCUR_LOG_TO_STDERR=true
# Beyond loopback, `serve` refuses to start without COOCCUR_TOKEN.
ENV COOCCUR_HOST=0.0.0.0

# Plain bash, so that the image needs no HTTP client.
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/${COOCCUR_PORT:-7070} && printf 'GET /healthz HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q '^HTTP/1.. 200' <&3"]
# The reasons for these options are in cli/src/main/archive/bin/cooccur.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=50", "-XX:+ExitOnOutOfMemoryError", "-XX:InlineSmallCode=500", "-XX:FreqInlineSize=100", "-XX:MaxInlineLevel=9", "-XX:MaxTenuringThreshold=1", "-cp", "/opt/cooccur/lib/*", "dev.cooccur.cli.Main"]
CMD ["serve"]
