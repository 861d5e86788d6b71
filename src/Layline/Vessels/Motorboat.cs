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

/// <summary>A rectangular boat with one steerable thruster at its stern. The defaults are Chen and Perper's.</summary>
public sealed record Motorboat
{
    private const double WaterKgM3 = 1000, AirKgM3 = 1.225;

    // A boat that is scaled up or down by Froude's law keeps its accelerations. The default boat's greatest is a little under this.
    private const double BriskMs2 = 0.8;

    /// <summary>Its mass, with any water that moves with it.</summary>
    public double MassKg { get; init => field = Require.Between(value, 1, 1e9, "massKg"); } = 15_000;

    /// <summary>Its length.</summary>
    public double LengthM { get; init => field = Require.Between(value, 0.3, 500, "lengthM"); } = 16;

    /// <summary>Its width.</summary>
    public double BeamM { get; init => field = Require.Between(value, 0.1, 100, "beamM"); } = 5;

    /// <summary>Its depth under water.</summary>
    public double DraughtM { get; init => field = Require.Between(value, 0.01, 30, "draughtM"); } = 2;

    /// <summary>How far ahead of its centre the sideways drag acts.</summary>
    public double DragLeverM { get; init => field = Require.Between(value, -250, 250, "dragLeverM"); } = 7;

    /// <summary>The coefficient of drag going ahead or astern.</summary>
    public double FrontDrag { get; init => field = Require.Between(value, 0, 5, "frontDrag"); } = 0.05;

    /// <summary>The coefficient of drag going sideways.</summary>
    public double SideDrag { get; init => field = Require.Between(value, 0, 5, "sideDrag"); } = 0.4;

    /// <summary>The most thrust, ahead or astern.</summary>
    public double MaxThrustN { get; init => field = Require.Between(value, 0.1, 1e8, "maxThrustN"); } = 10_000;

    /// <summary>The most that the thrust turns to either side.</summary>
    public double MaxAngleDeg { get; init => field = Require.Between(value, 1, 180, "maxAngleDeg"); } = 72;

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
        return (int)Math.Clamp(Math.Ceiling(seconds * Math.Max(perS, 4 / ResponseS) / 2), 1, 1e6);
    }

    /// <summary>Its equations of motion, with their constants worked out. A wind may be left out altogether.</summary>
    internal readonly struct Motion(Motorboat boat, bool feelsWind)
    {
        private readonly bool _inMapAxes = boat.Model == DragModel.MapAxes;
        private readonly double _perMass = 1 / boat.MassKg, _half = boat.LengthM / 2, _lever = boat.DragLeverM;
        private readonly double _perInertia = 1 / boat.InertiaKgM2;
        private readonly double _front = WaterKgM3 / 2 * boat.BeamM * boat.DraughtM, _side = WaterKgM3 / 2 * boat.LengthM * boat.DraughtM;
        private readonly double _frontDrag = boat.FrontDrag, _sideDrag = boat.SideDrag;
        private readonly double _yaw = WaterKgM3 / 4 * boat.SideDrag * boat.DraughtM * Math.Pow(boat.LengthM / 2, 4);
        private readonly double _airFront = AirKgM3 / 2 * boat.BeamM * boat.FreeboardM;
        private readonly double _airSide = AirKgM3 / 2 * boat.LengthM * boat.FreeboardM;

        /// <summary>
        /// The accelerations east, north and clockwise. The velocities are the boat's through the water and through the air, and the
        /// thrusts are along the hull, and to starboard at the stern and at the bow. With <paramref name="leadS"/>, the stiff drags
        /// are those that the boat would have that much later, to first order, which keeps a long step stable.
        /// </summary>
        [MethodImpl(Lanes.Inline)]
        public (T East, T North, T Turn) Accelerate<T>(
            T sin, T cos, T turn, T waterEast, T waterNorth, T airEast, T airNorth, T ahead, T stern, T bow, T? leadS)
            where T : struct, IReal<T>
        {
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
                    T push = ((stern + bow) * _perMass) + ((moment + couple) * perInertia * _lever);
                    sway = (sway - (bySlip * push)) / ((bySlip * ((perInertia * (_lever * _lever)) + _perMass)) + 1);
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
