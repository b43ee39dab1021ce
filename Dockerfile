# The bases need bash, and a JDK 17 with Maven or a JRE 17. Name others with --build-arg.
ARG BUILD_IMAGE=maven:3.9-eclipse-temurin-17
ARG RUNTIME_IMAGE=eclipse-temurin:17-jre

FROM ${BUILD_IMAGE} AS build
WORKDIR /source
COPY . .
RUN ./cooccur --version

FROM ${RUNTIME_IMAGE}
RUN useradd --system --uid 10001 cooccur && install -d -o cooccur /data
COPY --from=build /source/target/launcher/lib /opt/cooccur/lib
COPY --from=build /source/target/launcher/bin /opt/cooccur/bin
RUN ln -s /opt/cooccur/bin/cooccur /usr/local/bin/cooccur && /opt/cooccur/bin/archive-classes
USER 10001
VOLUME /data
EXPOSE 7070

ENV LC_ALL=C.UTF-8
ENV COOCCUR_DATA=/data
ENV COOCCUR_LOG_TO_STDERR=true
# Beyond loopback, `serve` refuses to start without COOCCUR_TOKEN.
ENV COOCCUR_HOST=0.0.0.0

# Plain bash, so that the image needs no HTTP client. Like `serve`, it ignores a COOCCUR_PORT that is a service's address.
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["bash", "-c", "[[ $COOCCUR_PORT =~ ^[0-9]+$ ]] || COOCCUR_PORT=7070; exec 3<>/dev/tcp/127.0.0.1/$COOCCUR_PORT && printf 'GET /healthz HTTP/1.0\\r\\n\\r\\n' >&3 && grep -q '^HTTP/1.. 200' <&3"]
ENTRYPOINT ["cooccur"]
CMD ["serve"]
