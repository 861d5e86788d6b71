using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Docking.Replay;

/// <summary>A motorboat's state, or its rate of change: the docking model written plainly, apart from the search's own.</summary>
/// <param name="At">Its centre.</param>
/// <param name="Rad">Its heading, not wrapped.</param>
/// <param name="Velocity">Over the ground.</param>
/// <param name="Turn">Radians a second, clockwise.</param>
internal readonly record struct BoatState(Vector At, double Rad, Vector Velocity, double Turn)
{
    public Vector Ahead => new(Math.Sin(Rad), Math.Cos(Rad));

    public Pose Pose => new(new PlanePoint(At), Earth.Compass(Rad / Earth.RadiansPerDeg));

    public BoatMotion Motion => new(new Velocity(Velocity.X, Velocity.Y), Turn / Earth.RadiansPerDeg);

    public double this[int n] => n switch { 0 => At.X, 1 => At.Y, 2 => Rad, 3 => Velocity.X, 4 => Velocity.Y, _ => Turn };

    public static BoatState Of(Pose pose, BoatMotion motion) =>
        new(pose.At.Vector, pose.HeadingDeg * Earth.RadiansPerDeg, motion.Velocity.Vector, motion.TurnDegS * Earth.RadiansPerDeg);

    public static ThrusterForces Resolve(Motorboat boat, Thrust thrust)
    {
        if (boat.Drive == MotorboatDrive.Twin)
            return new ThrusterForces(thrust.ThrustN, thrust.SplitN, thrust.BowThrustN);
        if (boat.Drive == MotorboatDrive.Rudder)
            return new ThrusterForces(thrust.ThrustN, thrust.AngleDeg * Earth.RadiansPerDeg, thrust.BowThrustN);
        (double sin, double cos) = double.SinCosPi(thrust.AngleDeg / 180);
        return new ThrusterForces(thrust.ThrustN * cos, thrust.ThrustN * sin, thrust.BowThrustN);
    }

    [MethodImpl(Lanes.Inline)]
    public BoatState Plus(in BoatState rates, double seconds) => new(
        At + (rates.At * seconds), Rad + (rates.Rad * seconds), Velocity + (rates.Velocity * seconds), Turn + (rates.Turn * seconds));

    /// <summary>A step of the classical Runge-Kutta method. The current is off by <paramref name="noise"/>.</summary>
    [MethodImpl(Lanes.Hot)]
    public BoatState Step(DockProblem dock, ThrusterForces push, double seconds, double stepS, Vector noise = default)
    {
        BoatState first = Rates(dock, push, seconds, noise);
        BoatState second = Plus(first, stepS / 2).Rates(dock, push, seconds + (stepS / 2), noise);
        BoatState third = Plus(second, stepS / 2).Rates(dock, push, seconds + (stepS / 2), noise);
        BoatState fourth = Plus(third, stepS).Rates(dock, push, seconds + stepS, noise);
        return Plus(first, stepS / 6).Plus(second, stepS / 3).Plus(third, stepS / 3).Plus(fourth, stepS / 6);
    }

    [MethodImpl(Lanes.Hot)]
    public BoatState Rates(DockProblem dock, ThrusterForces push, double seconds, Vector noise = default)
    {
        static double Signed(double value, double smoothing) => value * Math.Sqrt((value * value) + smoothing);
        Motorboat boat = dock.Boat;
        (double half, double front, double side) = (boat.LengthM / 2, 500 * boat.BeamM * boat.DraughtM, 500 * boat.LengthM * boat.DraughtM);
        Vector ahead = Ahead, current = dock.Current.At(At, seconds) * dock.Strength, water = Velocity - current - noise;
        Vector own = water.Into(ahead), drag;
        double yaw = 250 * boat.SideDrag * boat.DraughtM * half * half * half * half;
        if (boat.Model == DragModel.HullAxes)
        {
            drag = new Vector(side * boat.SideDrag * Signed(own.X + (boat.DragLeverM * Turn), 0.01),
                front * boat.FrontDrag * Signed(own.Y, 0.01));
            yaw *= Signed(Turn, 1e-4);
        }
        else
        {
            double Along(double share) => double.Lerp(boat.SideDrag, boat.FrontDrag, share) * double.Lerp(side, front, share);
            drag = new Vector(Along(ahead.X * ahead.X) * Signed(water.X, 0.1), Along(ahead.Y * ahead.Y) * Signed(water.Y, 0.1)).Into(ahead);
            yaw *= Signed(Turn, 0.1) / 4;
        }

        (Vector stern, double twist) = boat.Drive switch
        {
            MotorboatDrive.Twin => (new Vector(0, push.AheadN), push.Steering * boat.ScrewSpacingM / 2),
            MotorboatDrive.Rudder => (ScrewAndRudder(boat, push.AheadN, push.Steering, own - new Vector(half * Turn, 0)), 0),
            _ => (new Vector(push.Steering, push.AheadN), 0),
        };
        Vector force = stern + new Vector(push.BowN, 0) - drag;
        if (dock.Wind is { } wind)
        {
            Vector air = ((wind.At(At, seconds) * dock.Strength) - Velocity).Into(ahead);
            force += new Vector(air.X * boat.LengthM, air.Y * boat.BeamM) * (0.6125 * boat.FreeboardM * Math.Sqrt(air.Dot(air) + 0.01));
        }

        double moment = twist + (half * (push.BowN - stern.X)) - (boat.DragLeverM * drag.X) - yaw;
        return new BoatState(Velocity, Turn, force.OutOf(ahead) * (1 / boat.MassKg), moment / boat.InertiaKgM2);
    }

    /// <summary>The hull's corners, in order round it.</summary>
    public Vector[] Outline(Motorboat boat)
    {
        Vector along = Ahead * (boat.LengthM / 2), across = Ahead.Right * (boat.BeamM / 2);
        return [At + along + across, At - along + across, At - along - across, At + along - across];
    }

    /// <summary>The least distance from the hull to any obstacle, and which that is. It is negative if they overlap.</summary>
    [MethodImpl(Lanes.Hot)]
    public (double Metres, int Obstacle) Clearance(DockProblem dock, double seconds)
    {
        (double least, int nearest) = (double.PositiveInfinity, -1);
        Vector ahead = Ahead, half = new(dock.Boat.BeamM / 2, dock.Boat.LengthM / 2);
        for (int n = 0; n < dock.Obstacles.Count; n++)
        {
            (Shape shape, Velocity velocity) = dock.Obstacles[n];
            Vector centre = At - (velocity.Vector * seconds);
            if ((shape.Centre - centre).Length - shape.ReachM - half.Length > least)
                continue;
            double metres = double.PositiveInfinity;
            foreach (Vector corner in shape.Corners)
            {
                Vector own = (corner - centre).Into(ahead), past = new Vector(Math.Abs(own.X), Math.Abs(own.Y)) - half;
                double outside = new Vector(Math.Max(past.X, 0), Math.Max(past.Y, 0)).Length;
                metres = Math.Min(metres, outside + Math.Min(Math.Max(past.X, past.Y), 0) - shape.RadiusM);
            }

            if (shape.Corners.Length > 1)
                metres = Math.Min(metres, (this with { At = centre }).ToSides(dock.Boat, shape));
            (least, nearest) = metres < least ? (metres, n) : (least, nearest);
        }

        return (least, nearest);
    }

    /// <summary>
    /// The force at the stern, to starboard and ahead, given its velocity through the water. The rudder pushes square to its blade. It
    /// stops the part of the wash that is square to it too, but going astern the wash never reaches it.
    /// </summary>
    private static Vector ScrewAndRudder(Motorboat boat, double thrustN, double rad, Vector water)
    {
        const double Aspect = 1.5;
        var square = new Vector(Math.Cos(rad), -Math.Sin(rad));
        double washN = thrustN * (1 + (thrustN / double.Hypot(thrustN, boat.MaxThrustN / 50))) / 2;
        double flowN = 500 * boat.RudderAreaM2 * 6.13 * Aspect / (Aspect + 2.25) * Math.Sqrt(water.Dot(water) + 0.01) * water.Dot(square);
        return new Vector(boat.PropWalk * (thrustN - washN), thrustN) - (square * (flowN + (washN * square.Y)));
    }

    /// <summary>
    /// From the hull's corners to a polygon. If it lies across the hull with no corner inside, they overlap by half the beam.
    /// </summary>
    private double ToSides(Motorboat boat, Shape polygon)
    {
        const double Shrink = 0.995;
        Vector[] corners = Outline(boat);
        double metres = double.PositiveInfinity;
        foreach (Vector corner in corners)
            metres = Math.Min(metres, polygon.SignedDistanceM(corner));
        for (int n = 0; n < 2 && metres > -boat.BeamM / 1000; n++)
        {
            if (polygon.GapM(At + ((corners[n] - At) * Shrink), At + ((corners[n + 2] - At) * Shrink)) <= 0)
                return -boat.BeamM / 2;
        }

        return metres;
    }
}

/// <summary>A thrust in the terms that a feedback law corrects.</summary>
/// <param name="AheadN">The thrust along the hull.</param>
/// <param name="Steering">A thruster's newtons to starboard, twin screws' <see cref="Thrust.SplitN"/>, or a rudder's radians.</param>
/// <param name="BowN">The thrust to starboard at the bow.</param>
internal readonly record struct ThrusterForces(double AheadN, double Steering, double BowN);
