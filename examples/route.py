#!/usr/bin/env python3
"""Routes a passage on a running `layline serve`, prints the arrival, and saves the route as GPX."""

import argparse
import json
import os
import sys
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import quote
from urllib.request import ProxyHandler, Request, build_opener

# The server is on this machine or on the boat's network, where a proxy could not reach it.
opener = build_opener(ProxyHandler({}))


def call(server, method, path, body):
    """The body of the server's answer. A refusal is an HTTPError."""
    request = Request(f"{server.rstrip('/')}/api/{path}", body, method=method)
    request.add_header("Content-Type", "application/json" if method == "POST" else "application/octet-stream")
    if token := os.environ.get("LAYLINE_TOKEN"):
        request.add_header("Authorization", f"Bearer {token}")
    with opener.open(request) as answer:
        return answer.read()


def route(args):
    for file in args.grib, args.polar:
        call(args.server, "PUT", f"files/{quote(file.name)}", file.read_bytes())

    # The body is a passage file, which names the uploads.
    passage = {"grib": args.grib.name, "polar": args.polar.name, "from": args.start, "to": args.finish}
    result = json.loads(call(args.server, "POST", "route", json.dumps(passage).encode()))
    for warning in result["warnings"]:
        print(f"warning[{warning['code']}]: {warning['message']}", file=sys.stderr)
    print(f"Arrives {result['arrival']}, after {result['distanceNm']:.1f} nm")

    # This plans again. The departure may have been "now", so fix it, and the route is the same.
    passage["depart"] = result["departure"]
    args.output.write_bytes(call(args.server, "POST", "route?format=gpx", json.dumps(passage).encode()))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("grib", type=Path, help="the forecast")
    parser.add_argument("polar", type=Path, help="the boat's polar")
    parser.add_argument("--from", dest="start", required=True, metavar="LAT,LON", help="south of the equator, write --from=-35,18")
    parser.add_argument("--to", dest="finish", required=True, metavar="LAT,LON")
    parser.add_argument("--server", default="http://127.0.0.1:8417")
    parser.add_argument("-o", "--output", type=Path, default="route.gpx")
    try:
        route(parser.parse_args())
    except HTTPError as error:
        if error.headers.get_content_type() != "application/json":
            sys.exit(f"{error}. Is that a Layline server?")
        refusal = json.load(error)
        sys.exit(f"{refusal['status']}[{refusal['code']}]: {refusal['message']}")
    except OSError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
