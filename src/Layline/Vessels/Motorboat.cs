using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Vessels;

/// <summary>How a motorboat's drag is worked out.</summary>
public enum DragModel
{
    /// <summary>Model C: along and across the hull, so that it never adds energy, and is the same on every heading.</summary>
    HullAxes,

    /// <summary>
    /// Model R: along the map's axes, as in the code behind Chen and Perper's <i>Trajectory Optimization for an Autonomous Boat</i>.
    /// It is only for reproducing their results.
    /// </summary>
    MapAxes,
}

/// <summary>What drives and steers a motorboat, at its stern.</summary>
public enum MotorboatDrive
{
    /// <summary>One thruster that turns: an outboard, a sterndrive or a pod.</summary>
    Thruster,

    /// <summary>Two fixed screws side by side, which steer by the difference of their thrusts. Each has half of every limit.</summary>
    Twin,

    /// <summary>One fixed screw, with a rudder in its wash.</summary>
    Rudder,
}

/// <summary>A rectangular boat, driven from its stern. The defaults are Chen and Perper's.</summary>
public sealed record Motorboat
{
    private const double WaterKgM3 = 1000, AirKgM3 = 1.225;

    // A boat that is scaled up or down by Froude's law keeps its accelerations. The default boat's greatest is a little under this.
    private const double BriskMs2 = 0.8;

    // The rudder's normal force, as in Fossen's Handbook of Marine Craft Hydrodynamics and Motion Control, for an aspect ratio of 1.5.
    private const double RudderLift = 6.13 * 1.5 / (1.5 + 2.25);

    private readonly double? _dragLeverM, _maxAngleDeg, _screwSpacingM, _rudderAreaM2;

    /// <summary>What drives and steers it: one thruster that turns, by default.</summary>
    public MotorboatDrive Drive { get; init; }

    /// <summary>Its mass, with any water that moves with it.</summary>
    public double MassKg { get; init => field = Require.Between(value, 1, 1e9, "massKg"); } = 15_000;

    /// <summary>Its length.</summary>
    public double LengthM { get; init => field = Require.Between(value, 0.3, 500, "lengthM"); } = 16;

    /// <summary>Its width.</summary>
    public double BeamM { get; init => field = Require.Between(value, 0.1, 100, "beamM"); } = 5;

    /// <summary>Its depth under water.</summary>
    public double DraughtM { get; init => field = Require.Between(value, 0.01, 30, "draughtM"); } = 2;

    /// <summary>How far ahead of its centre the sideways drag acts. By default it is 7 m with a thruster, and otherwise zero.</summary>
    public double DragLeverM
    {
        get => _dragLeverM ?? (Drive == MotorboatDrive.Thruster ? 7 : 0);
        init => _dragLeverM = Require.Between(value, -250, 250, "dragLeverM");
    }

    /// <summary>The coefficient of drag going ahead or astern.</summary>
    public double FrontDrag { get; init => field = Require.Between(value, 0, 5, "frontDrag"); } = 0.05;

    /// <summary>The coefficient of drag going sideways.</summary>
    public double SideDrag { get; init => field = Require.Between(value, 0, 5, "sideDrag"); } = 0.4;

    /// <summary>The most thrust, ahead or astern.</summary>
    public double MaxThrustN { get; init => field = Require.Between(value, 0.1, 1e8, "maxThrustN"); } = 10_000;

    /// <summary>The most that the thruster or the rudder turns to either side: 72° or 35° by default.</summary>
    public double MaxAngleDeg
    {
        get => _maxAngleDeg ?? (Drive == MotorboatDrive.Rudder ? 35 : 72);
        init => _maxAngleDeg = Require.Between(value, 1, 180, "maxAngleDeg");
    }

    /// <summary>How far apart twin screws are: half the beam by default.</summary>
    public double ScrewSpacingM
    {
        get => _screwSpacingM ?? (BeamM / 2);
        init => _screwSpacingM = Require.Between(value, 0.01, 100, "screwSpacingM");
    }

    /// <summary>A rudder's area: a thirtieth of the length times the draught by default.</summary>
    public double RudderAreaM2
    {
        get => _rudderAreaM2 ?? (LengthM * DraughtM / 30);
        init => _rudderAreaM2 = Require.Between(value, 1e-5, 500, "rudderAreaM2");
    }

    /// <summary>
    /// With a rudder, the share of its thrust astern with which the screw pushes the stern to port. It is negative for a left-handed
    /// screw, and zero by default.
    /// </summary>
    public double PropWalk { get; init => field = Require.Between(value, -0.5, 0.5, "propWalk"); }

    /// <summary>The most that the thrust changes in a second. No limit by default.</summary>
    public double? MaxThrustRateNs { get; init => field = value is { } rate ? Require.Between(rate, 1e-3, 1e9, "maxThrustRateNs") : null; }

    /// <summary>The most that its angle changes in a second. No limit by default.</summary>
    public double? MaxAngleRateDegS
    {
        get;
        init => field = value is { } rate ? Require.Between(rate, 0.01, 1e4, "maxAngleRateDegS") : null;
    }

    /// <summary>The most that a thruster at the bow pushes sideways. There is none by default.</summary>
    public double MaxBowThrustN { get; init => field = Require.Between(value, 0, 1e8, "maxBowThrustN"); }

    /// <summary>Its mean height above the water, on which a wind pushes with a drag coefficient of one.</summary>
    public double FreeboardM { get; init => field = Require.Between(value, 0, 100, "freeboardM"); } = 2;

    /// <summary>How its drag is worked out.</summary>
    public DragModel Model { get; init; }

    internal double InertiaKgM2 => MassKg * ((BeamM * BeamM) + (LengthM * LengthM)) / 12;

    /// <summary>The force on a rudder that is square to a flow of 1 m/s, or zero if there is none.</summary>
    private double RudderNs2M2 => Drive == MotorboatDrive.Rudder ? WaterKgM3 / 2 * RudderAreaM2 * RudderLift : 0;

    /// <summary>Its scale of force in a harbour: its thrust, or less if it has far more than docking calls for.</summary>
    internal double WorkingN => Math.Min(MaxThrustN, BriskMs2 * MassKg);

    /// <summary>Its scale of time: in this, full thrust would move it half a length from rest.</summary>
    internal double ResponseS => Math.Sqrt(LengthM * MassKg / MaxThrustN);

    /// <summary>
    /// Into how many steps of Runge-Kutta a time must be cut to be stable, while the side drag is as much as full thrust.
    /// </summary>
    internal int StableSteps(double seconds)
    {
        double side = WaterKgM3 / 2 * SideDrag * LengthM * DraughtM;
        double lever = Math.Max(Math.Abs(DragLeverM), LengthM / 4);
        double perS = 2 * Math.Sqrt(side * MaxThrustN) * ((1 / MassKg) + (lever * lever / InertiaKgM2));
        double flowMs = Math.Sqrt(MaxThrustN / (WaterKgM3 / 2 * Math.Max(FrontDrag, 0.05) * BeamM * DraughtM));
        perS = Math.Max(perS, RudderNs2M2 * flowMs * ((1 / MassKg) + (LengthM * LengthM / 4 / InertiaKgM2)));
        return (int)Math.Clamp(Math.Ceiling(seconds * Math.Max(perS, 4 / ResponseS) / 2), 1, 1e6);
    }

    /// <summary>Its equations of motion, with their constants worked out. A wind may be left out altogether.</summary>
    internal readonly struct Motion(Motorboat boat, bool feelsWind)
    {
        private readonly bool _inMapAxes = boat.Model == DragModel.MapAxes;
        private readonly double _perMass = 1 / boat.MassKg, _half = boat.LengthM / 2, _lever = boat.DragLeverM;
        private readonly double _perInertia = 1 / boat.InertiaKgM2, _rudder = boat.RudderNs2M2;
        private readonly double _front = WaterKgM3 / 2 * boat.BeamM * boat.DraughtM, _side = WaterKgM3 / 2 * boat.LengthM * boat.DraughtM;
        private readonly double _frontDrag = boat.FrontDrag, _sideDrag = boat.SideDrag;
        private readonly double _yaw = WaterKgM3 / 4 * boat.SideDrag * boat.DraughtM * Math.Pow(boat.LengthM / 2, 4);
        private readonly double _airFront = AirKgM3 / 2 * boat.BeamM * boat.FreeboardM;
        private readonly double _airSide = AirKgM3 / 2 * boat.LengthM * boat.FreeboardM;

        /// <summary>
        /// The accelerations east, north and clockwise. The velocities are the boat's through the water and through the air. With
        /// <paramref name="leadS"/>, the stiff drags are those that the boat would have that much later, to first order, which keeps a
        /// long step stable.
        /// </summary>
        [MethodImpl(Lanes.Inline)]
        public (T East, T North, T Turn) Accelerate<T>(
            T sin, T cos, T turn, T waterEast, T waterNorth, T airEast, T airNorth, in DrivePush<T> push, T? leadS)
            where T : struct, IReal<T>
        {
            (T ahead, T stern, T bow) = (push.Ahead, push.Stern, push.Bow);
            if (_rudder > 0)
            {
                T along = (waterEast * sin) + (waterNorth * cos), across = (waterEast * cos) - (waterNorth * sin) - (turn * _half);
                T byFlow = T.Sqrt((along * along) + (across * across) + 0.01) * _rudder;
                if (leadS is { } later)
                    byFlow /= (byFlow * later * (_perMass + (_half * _half * _perInertia))) + 1;
                T normal = byFlow * ((along * push.Sin) - (across * push.Cos));
                (ahead, stern) = (ahead - (normal * push.Sin), stern + (normal * push.Cos));
            }

            T surge, sway, moment;
            if (_inMapAxes)
            {
                T sin2 = sin * sin, cos2 = cos * cos;
                T east = ((sin2 * _frontDrag) + (cos2 * _sideDrag)) * ((sin2 * -_front) - (cos2 * _side)) * Square(waterEast, 0.1);
                T north = ((cos2 * _frontDrag) + (sin2 * _sideDrag)) * ((cos2 * -_front) - (sin2 * _side)) * Square(waterNorth, 0.1);
                (surge, sway) = ((east * sin) + (north * cos), (east * cos) - (north * sin));
                moment = Square(turn, 0.1) * (-_yaw / 4);
            }
            else
            {
                surge = Square((waterEast * sin) + (waterNorth * cos), 0.01) * (-_front * _frontDrag);
                T slip = (waterEast * cos) - (waterNorth * sin) + (turn * _lever);
                (sway, moment) = (Square(slip, 0.01) * (-_side * _sideDrag), Square(turn, 1e-4) * -_yaw);
                if (leadS is { } lead)
                {
                    T bySlip = Slope(slip, 0.01) * lead * (_side * _sideDrag), byTurn = Slope(turn, 1e-4) * lead * _yaw;
                    T couple = (bow - stern) * _half, perInertia = (T)_perInertia / ((byTurn * _perInertia) + 1);
                    T shove = ((stern + bow) * _perMass) + ((moment + couple) * perInertia * _lever);
                    sway = (sway - (bySlip * shove)) / ((bySlip * ((perInertia * (_lever * _lever)) + _perMass)) + 1);
                    moment -= byTurn * perInertia * (moment + couple + (sway * _lever));
                }
            }

            moment += (sway * _lever) + ((bow - stern) * _half);
            if (feelsWind)
            {
                T speed = T.Sqrt((airEast * airEast) + (airNorth * airNorth) + 0.01);
                surge += ((airEast * sin) + (airNorth * cos)) * speed * -_airFront;
                sway += ((airEast * cos) - (airNorth * sin)) * speed * -_airSide;
            }

            (surge, sway) = ((surge + ahead) * _perMass, (sway + stern + bow) * _perMass);
            return ((surge * sin) + (sway * cos), (surge * cos) - (sway * sin), moment * _perInertia);
        }

        /// <summary>The square with its sign, smoothed at zero.</summary>
        [MethodImpl(Lanes.Inline)]
        private static T Square<T>(T value, double smoothing)
            where T : struct, IReal<T> => value * T.Sqrt((value * value) + smoothing);

        /// <summary>Nearly the derivative of <see cref="Square"/>.</summary>
        [MethodImpl(Lanes.Inline)]
        private static T Slope<T>(T value, double smoothing)
            where T : struct, IReal<T> => (T.Sqrt((value * value) + smoothing) * 2) - Math.Sqrt(smoothing);
    }
}

/// <summary>
/// A drive's forces in still water: along the hull, and to starboard at the stern and at the bow. With them go the sine and the cosine
/// of any rudder's angle.
/// </summary>
internal readonly record struct DrivePush<T>(T Ahead, T Stern, T Bow, T Sin, T Cos);
