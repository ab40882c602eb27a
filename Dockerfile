# Any Debian from 12 on, or Ubuntu from 24.04 on.
ARG BASE_IMAGE=docker.io/library/debian:12-slim

FROM ${BASE_IMAGE} AS build
WORKDIR /src
# The tools get a layer of their own, which outlives changes to the sources.
COPY run ./
RUN ./run setup dpkg-dev file
COPY . ./
# Vector kernels are chosen at run time, so the result runs on any processor of this architecture.
RUN ./run deb

FROM ${BASE_IMAGE}
COPY --from=build /src/build/truncres_*.deb /tmp/
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends \
       ca-certificates /tmp/truncres_*.deb \
    && apt-get clean \
    && rm -rf /var/lib/apt/lists/* /tmp/truncres_*.deb \
    && install --directory --owner 10001 --group 10001 --mode 0700 /var/lib/truncres
COPY docker/healthcheck /usr/local/bin/truncres-healthcheck

USER 10001:10001
# Jobs are kept in $XDG_DATA_HOME/truncres.
ENV TRUNCRES_HOST=0.0.0.0 XDG_DATA_HOME=/var/lib
VOLUME /var/lib/truncres
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=3s --start-period=5s CMD ["truncres-healthcheck"]
ENTRYPOINT ["truncres"]
CMD ["serve"]
