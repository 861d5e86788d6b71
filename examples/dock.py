#!/usr/bin/env python3
"""Docks a simulated boat by a running `layline serve`, which plans again at every step. The current is not the one that was planned for."""

import argparse
import json
import math
import random
import sys
from urllib.error import HTTPError

from route import call

LENGTH, BEAM, DRAUGHT, MASS = 12, 4, 1.2, 9000
SCENARIO = {
    "vessel": {"massKg": MASS, "lengthM": LENGTH, "beamM": BEAM, "draughtM": DRAUGHT, "maxThrustN": 7000, "maxBowThrustN": 1500},
    "current": {"eastMs": 0.2, "northMs": 0},
    "start": {"x": 45, "y": -32, "headingDeg": 280, "speedMs": 0.8},
    "goal": {"x": 0, "y": 0, "headingDeg": 0},
    "obstacles": [
        {"polygon": [[-6.5, -6], [-5, -6], [-5, 9], [-6.5, 9]]},
        {"polygon": [[5, -6], [6.5, -6], [6.5, 9], [5, 9]]},
    ],
    "marginM": 0.5,
    "durationS": 70,
}


class Boat:
    """Put your own boat in the place of this one: `measure` reads its sensors, and `hold` sets its thrusters for a while."""

    def __init__(self, start, current_ms, seed):
        self.x, self.y, self.east, self.north = start["x"], start["y"], start["eastMs"], start["northMs"]
        self.heading, self.turn = math.radians(start["headingDeg"]), 0
        self.current_ms, self.noise = current_ms, random.Random(seed).gauss

    def measure(self):
        return {
            "x": self.noise(self.x, 0.02),
            "y": self.noise(self.y, 0.02),
            "headingDeg": self.noise(math.degrees(self.heading), 0.1),
            "eastMs": self.noise(self.east, 0.005),
            "northMs": self.noise(self.north, 0.005),
            "turnDegS": math.degrees(self.turn),
        }

    def hold(self, control, seconds):
        """The equations are those of docs/how-it-works/docking.md."""
        angle, lever, ticks = math.radians(control["angleDeg"]), 7 / 16 * LENGTH, 100
        push, stern, bow = control["thrustN"] * math.cos(angle), control["thrustN"] * math.sin(angle), control["bowThrustN"]
        for tick in [seconds / ticks] * ticks:
            sin, cos, east = math.sin(self.heading), math.cos(self.heading), self.east - self.current_ms
            ahead, abeam = east * sin + self.north * cos, east * cos - self.north * sin + lever * self.turn
            side_drag = -200 * LENGTH * DRAUGHT * abeam * math.hypot(abeam, 0.1)
            yaw_drag = -100 * DRAUGHT * (LENGTH / 2) ** 4 * self.turn * math.hypot(self.turn, 0.01)
            along, across = push - 25 * BEAM * DRAUGHT * ahead * math.hypot(ahead, 0.1), side_drag + stern + bow
            self.east += tick * (along * sin + across * cos) / MASS
            self.north += tick * (along * cos - across * sin) / MASS
            self.turn += tick * (yaw_drag + lever * side_drag + (bow - stern) * LENGTH / 2) * 12 / (MASS * (LENGTH**2 + BEAM**2))
            self.x, self.y, self.heading = self.x + tick * self.east, self.y + tick * self.north, self.heading + tick * self.turn


def dock(args):
    def ask(path, body):
        return json.loads(call(args.server, "POST", path, json.dumps(body).encode()))

    plan = ask("dock?keep=true", SCENARIO)
    boat, step, replans, refusals = Boat(plan["track"][0], args.current, args.seed), 0, 0, 0
    while True:
        now = plan["track"][step + 1]["t"]
        boat.hold(plan["controls"][step], now - plan["track"][step]["t"])
        if step == len(plan["controls"]) - 1:
            break
        try:
            plan, step, replans = ask(f"redock?planId={plan['planId']}", {"t": now, **boat.measure()}), 0, replans + 1
            # With `falls-short`, the plan misses the berth or cuts the margin. A real boat should judge whether to go on.
            for warning in plan["warnings"]:
                print(f"At {now:.1f} s, warning[{warning['code']}]: {warning['message']}")
        except HTTPError as error:
            if error.code != 422:
                raise
            # With no new plan, the one in hand stands. A real boat should be ready to stop and stand off.
            step, refusals = step + 1, refusals + 1

    print(f"{replans} re-plans, and {refusals} refused")
    print(f"Ends {math.hypot(boat.x, boat.y):.2f} m from the berth, at {math.hypot(boat.east, boat.north):.2f} m/s")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--current", type=float, default=0.24, help="the true current, in m/s towards the east. The plan takes 0.2.")
    parser.add_argument("--seed", type=int, default=1, help="of the sensors' noise")
    parser.add_argument("--server", default="http://127.0.0.1:8417")
    try:
        dock(parser.parse_args())
    except HTTPError as error:
        sys.exit(f"{error}: {error.read().decode()}")
    except OSError as error:
        sys.exit(f"{error}. Is `layline serve` running?")


if __name__ == "__main__":
    main()
