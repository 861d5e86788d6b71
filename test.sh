#!/bin/sh
# Installs what the tests need, builds, and runs them all. The last line counts the results.
set -u
cd "$(dirname "$0")" || exit 1
export DOTNET_NOLOGO=1 DOTNET_CLI_UI_LANGUAGE=en # the counts are read from dotnet's English summary
passed=0 failed=0 skipped=0
work=$(mktemp -d) || exit 1
trap 'rm -rf "$work"' EXIT

finish() {
  if [ -s "$work/failures" ]; then
    echo "What failed:"
    # Only the end of a long log may be kept. So with many failures the messages are left out, and then the later names.
    if [ "$(wc -c <"$work/failures")" -le 10000 ]; then cat "$work/failures"; else grep -v '^ ' "$work/failures" | head -n 30; fi
  fi
  [ "$skipped" -eq 0 ] || echo "$skipped skipped"
  echo "$passed passed, $failed failed"
  [ "$failed" -eq 0 ]
  exit
}

give_up() {
  echo "test.sh: $1" >&2
  failed=$((failed + 1))
  finish
}

install_packages() {
  missing=
  command -v grib_filter >/dev/null || missing="$missing libeccodes-tools"
  command -v redis-server >/dev/null || missing="$missing redis-server"
  command -v ncgen >/dev/null || missing="$missing netcdf-bin"
  command -v bzip2 >/dev/null || missing="$missing bzip2"
  command -v ogr2ogr >/dev/null || missing="$missing gdal-bin"
  # Elsewhere than on Debian's kin, the OpenCL tests skip if there is no device.
  if command -v apt-get >/dev/null && [ ! -f /etc/OpenCL/vendors/pocl.icd ]; then missing="$missing pocl-opencl-icd"; fi
  if command -v apt-get >/dev/null && [ ! -f /usr/share/gmt-gshhg/binned_GSHHS_l.nc ]; then missing="$missing gmt-gshhg-low"; fi
  [ -n "${CHROMIUM-}" ] || command -v chromium >/dev/null || missing="$missing chromium fonts-dejavu-core fonts-inter"
  [ -n "$missing" ] || return 0
  command -v apt-get >/dev/null || give_up "install the tools of ecCodes, NetCDF and GDAL, and bzip2, and set CHROMIUM to a browser's path."
  if [ "$(id -u)" -eq 0 ]; then as_root='env'; else as_root='sudo env'; fi
  # One broken source fails an update, yet the packages may still be there to install.
  $as_root apt-get update -qq
  # shellcheck disable=SC2086
  $as_root DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing || give_up "could not install$missing."
}

count() { sed -n "s/^[A-Za-z]*! .* $1: *\([0-9]*\),.*/\1/p" "$work/log" | awk '{ sum += $1 } END { print sum + 0 }'; }

# Keeps for the end each line of the log that matches $2, with the first lines after it until one matches $3. $1 names the run.
note_failures() {
  awk -v run="$1" -v first="$2" -v last="$3" '
    { line = $0; sub(/^[ \t]+/, "", line) }
    /^Test run for / { sub(/ [(].*/, "", line); sub(/.*\//, "", line); unended[line] }
    /^[A-Za-z]*! / { delete unended[$(NF - 1)] }
    END { for (host in unended) print "The host of " host " crashed, and gave no count" run }
    $0 ~ first { print substr(line, 1, 250) run; left = 6; next }
    $0 ~ last { left = 0 }
    left > 0 && line != "" && line != "Error Message:" { print "    " substr(line, 1, 250); left-- }
  ' "$work/log" >"$work/noted"
  if [ ! -s "$work/noted" ]; then
    echo "A run failed and named no test$1. It ended:"
    tail -n 12 "$work/log" | cut -c 1-250 | sed 's/^/    /'
  fi >>"$work/failures"
  cat "$work/noted" >>"$work/failures"
}

run_tests() {
  { dotnet test Layline.slnx -c Release --no-build -tl:off "$@" 2>&1; echo $? >"$work/status"; } | tee "$work/log"
  failures=$(count Failed)
  # A test host that crashes reports no failed test.
  [ "$(cat "$work/status")" -eq 0 ] || [ "$failures" -gt 0 ] || failures=1
  [ "$failures" -eq 0 ] || note_failures "${4:+ (with $4)}" \
    '^  Failed |FATAL ERROR|Catastrophic|Cleanup Failure|Unhandled exception|Fatal error|Stack overflow|test run was aborted' \
    '^  Stack Trace:|^  Skipped |^[A-Za-z]*! '
  passed=$((passed + $(count Passed))) failed=$((failed + failures)) skipped=$((skipped + $(count Skipped)))
}

run_page_tests() {
  { FORCE_COLOR=0 npm test --silent 2>&1; echo $? >"$work/status"; } | tee "$work/log"
  failures=$(page_count failed)
  [ "$(cat "$work/status")" -eq 0 ] || [ "$failures" -gt 0 ] || failures=1
  [ "$failures" -eq 0 ] || note_failures "" '^ +[0-9]+\\) ' '^ +>? *[0-9]+ [|]|^ +[0-9]+ (failed|interrupted)'
  passed=$((passed + $(page_count passed))) failed=$((failed + failures)) skipped=$((skipped + $(page_count skipped)))
}

page_count() { awk -v outcome="$1" '$1 ~ /^[0-9]+$/ && $2 == outcome { sum += $1 } END { print sum + 0 }' "$work/log"; }

command -v dotnet >/dev/null || give_up "dotnet was not found. Install the .NET 10 SDK."
install_packages
# The real Signal K server installs during the build. Without it, its test skips.
if [ ! -d tests/signalk/node_modules/signalk-server ]; then
  (cd tests/signalk && npm ci --ignore-scripts --omit=optional --no-audit --no-fund --loglevel=error ||
    echo "test.sh: the Signal K server could not be installed." >&2) &
fi
dotnet build Layline.slnx -c Release -v quiet -tl:off || give_up "the build failed."
wait
run_tests
[ $((passed + failed)) -gt 0 ] || give_up "no test ran."
for narrower in DOTNET_EnableAVX512=0 DOTNET_EnableHWIntrinsic=0; do
  echo "The SIMD tests again, with $narrower"
  run_tests --filter Category=Simd -e "$narrower"
done
echo "The chart, in Chromium, and in Firefox if it is installed"
npm install --no-save --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error || give_up "npm could not install Playwright."
run_page_tests
finish
