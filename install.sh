#!/bin/sh
# Builds the layline tool from this clone, and installs or updates it: for this user, or into the folder given with --tool-path.
set -eu
case $#:${1-} in
  0:) set -- --global ;;
  2:--tool-path) ;;
  1:--tool-path=?*) set -- --tool-path "${1#*=}" ;;
  *) echo "usage: ./install.sh [--tool-path DIR]" >&2; exit 2 ;;
esac
if [ $# -eq 2 ]; then
  mkdir -p -- "$2"
  set -- --tool-path "$(CDPATH='' cd -- "$2" && pwd)"
fi
command -v dotnet >/dev/null || { echo "install.sh: dotnet was not found. Install the .NET 10 SDK." >&2; exit 1; }
cd "$(dirname "$0")"
export DOTNET_NOLOGO=1

feed=$(mktemp -d)
trap 'rm -rf "$feed"' EXIT
dotnet pack src/Layline.Cli -c Release -o "$feed" -v quiet -tl:off

# The only source is the package just built, so that no other of the same name can take its place.
cat >"$feed/nuget.config" <<'CONFIG'
<configuration><packageSources><clear /><add key="here" value="." /></packageSources></configuration>
CONFIG

# An update would keep an older build that has the same version number.
if dotnet tool list Layline.Cli "$@" >/dev/null 2>&1; then dotnet tool uninstall Layline.Cli "$@"; fi
dotnet tool install Layline.Cli "$@" --configfile "$feed/nuget.config" --prerelease
