#!/usr/bin/env bash
# Builds everything with the analyzers on, and runs every test.
# The tests start and stop their own RabbitMQ, PostgreSQL and nginx on loopback.
#
#   ./test.sh [--no-install] [--format] [arguments for dotnet test, such as --filter StoreTests]
#
# --format also checks the formatting, with the processor time that the tests leave over.
# Programs that are missing are installed with apt-get, where this user may do that without a password.
# Otherwise the tests that need them are skipped. With CI=true a missing program is a failure.
set -euo pipefail
cd "$(dirname "$0")"
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_CLI_UI_LANGUAGE=en MASSTRANSIT_USAGE_TELEMETRY=false

may_install=true
checks_format=false
while [[ ${1:-} == --no-install || ${1:-} == --format ]]; do
  case $1 in
    --format) checks_format=true ;;
    --no-install) may_install=false ;;
  esac
  shift
done

has() { command -v "$1" >/dev/null; }
has_rabbitmq() { has rabbitmq-server || [[ -x /usr/lib/rabbitmq/bin/rabbitmq-server ]]; }
has_postgres() { has initdb || compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null; }
has_pika() { python3 -c 'import pika' 2>/dev/null || /usr/bin/python3 -c 'import pika' 2>/dev/null; }
has_chromium() { has chromium || has chromium-browser || has google-chrome; }
has_nginx() { has nginx || [[ -x /usr/sbin/nginx ]]; }

# Prints a Debian package and the tests that need it, for each program that is not here.
missing() {
  has_rabbitmq || echo "rabbitmq-server  the tests with a broker"
  has_postgres || echo "postgresql       the tests of that store, and of the standby"
  has_pika || echo "python3-pika     the tests of the Python examples"
  has_chromium || echo "chromium         the tests in a browser"
  has_nginx || echo "nginx            the test of the docs' proxy"
  has tsc || echo "node-typescript  the type check of the dashboard's script"
  has docker-compose || echo "docker-compose   the check of docker-compose.yml"
}

install() {
  local root=()
  has apt-get || return 1
  if ((EUID != 0)); then
    has sudo && sudo -n true 2>/dev/null || return 1
    root=(sudo -n)
  fi
  echo "Installing with apt-get: $*. A server's package may also start a system service, which the tests do not use."
  "${root[@]}" apt-get update -qq || true
  "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "$@" >/dev/null
}

if [[ -n $(missing) ]] && $may_install; then
  read -ra packages <<<"$(missing | cut -d' ' -f1 | xargs)"
  install "${packages[@]}" || echo "The missing programs could not be installed."
fi
if [[ -n $(missing) ]]; then
  printf 'These packages are missing, so these tests are skipped:\n%s\n' "$(missing | sed 's/^/  /')"
  [[ ${CI:-} != true ]] || { echo "In CI no test may be skipped."; exit 1; }
fi

dotnet build Simulator.sln --configuration Release --verbosity quiet -p:Analyze=true

# The tests start the program hundreds of times, and a published one starts from compiled code.
dotnet publish src/Simulator.Cli --configuration Release --verbosity quiet -p:Analyze=true --output artifacts/published
export SLDSIM_TESTED_PROGRAM="$PWD/artifacts/published/sldsim"

if $checks_format; then
  Analyze=true nice -n 19 dotnet format Simulator.sln --verify-no-changes --no-restore &
  formatter=$!
fi

# The end-to-end tests stand first in the solution. They take longest, and the others run beside them.
log=$(mktemp)
trap 'rm -f "$log"' EXIT
status=0
dotnet test Simulator.sln --configuration Release --no-build --blame-hang-timeout 10m --blame-hang-dump-type none \
  --results-directory artifacts/test-results "$@" | tee "$log" || status=$?

if $checks_format && ! wait "$formatter"; then
  echo "The formatting is not as dotnet format would have it."
  status=1
fi

# Adds up one figure of the line that each test project ends with.
total() {
  { grep -E '^(Passed|Failed|Skipped)!' "$log" || true; } |
    sed -E "s/.* $1: +([0-9]+).*/\1/" |
    awk '{ sum += $1 } END { print sum + 0 }'
}
echo "$(total Passed) passed, $(total Failed) failed, $(total Skipped) skipped"

# Without the reference data in ../shared, the tests that read it have a reason to skip. No other test has.
if [[ ${CI:-} == true && -d ../shared && $(total Skipped) != 0 ]]; then
  echo "In CI no test may be skipped."
  exit 1
fi
(($(total Passed) > 0)) || status=1
exit "$status"
