FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Simulator.Cli -c Release -o /sldsim

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /sldsim /opt/sldsim
COPY config /etc/sldsim
# A new volume takes its owner from the folder that it is mounted on.
RUN mkdir /data && chown "$APP_UID" /data && ln -s /opt/sldsim/sldsim /usr/local/bin/sldsim
USER $APP_UID
WORKDIR /data
# The base image names a port of its own, and the daemon listens only where --urls says.
ENV ASPNETCORE_HTTP_PORTS=
EXPOSE 5280
ENTRYPOINT ["sldsim"]
CMD ["serve"]
