using Layline.Vessels;

namespace Layline.Formats.Scenarios;

/// <summary>Reads a <c>vessel</c>: the hull and the thrusters, as a docking's scenario and a boat file both give them.</summary>
internal static class VesselEntries
{
    public static readonly string[] Keys =
    [
        "massKg", "lengthM", "beamM", "draughtM", "maxThrustN", "maxAngleDeg", "dragLeverM", "frontDrag", "sideDrag",
        "maxThrustRateNs", "maxAngleRateDegS", "maxBowThrustN", "freeboardM", "model", "drive", "screwSpacingM", "rudderAreaM2",
        "propWalk",
    ];

    private static readonly string[] Drives = ["thruster", "twin", "rudder"];

    private static readonly (string Key, MotorboatDrive[] Drives)[] KeysOfSomeDrives =
    [
        ("maxAngleDeg", [MotorboatDrive.Thruster, MotorboatDrive.Rudder]),
        ("maxAngleRateDegS", [MotorboatDrive.Thruster, MotorboatDrive.Rudder]),
        ("screwSpacingM", [MotorboatDrive.Twin]),
        ("rudderAreaM2", [MotorboatDrive.Rudder]),
        ("propWalk", [MotorboatDrive.Rudder]),
    ];

    /// <summary>A length that is left out keeps the proportion that it has on the default boat.</summary>
    public static Motorboat Motorboat(BoatFacts vessel) => vessel.Make(() =>
    {
        var usual = new Motorboat { Drive = (MotorboatDrive)(vessel.Optional("drive")?.OneOf(Drives) ?? 0) };
        foreach ((string key, MotorboatDrive[] drives) in KeysOfSomeDrives)
        {
            if (vessel.Optional(key) is { } stray && !drives.Contains(usual.Drive))
                throw stray.Fault($"means nothing to the drive \"{Drives[(int)usual.Drive]}\". Leave it out, or give another drive.");
        }

        double scale = vessel["lengthM"].Number() / usual.LengthM;
        Motorboat boat = usual with
        {
            MassKg = vessel["massKg"].Number(),
            LengthM = vessel["lengthM"].Number(),
            BeamM = vessel["beamM"].Number(),
            DraughtM = vessel["draughtM"].Number(),
            MaxThrustN = vessel["maxThrustN"].Number(),
            MaxAngleDeg = vessel.Number("maxAngleDeg", usual.MaxAngleDeg),
            DragLeverM = vessel.Number("dragLeverM", scale * usual.DragLeverM),
            FrontDrag = vessel.Number("frontDrag", usual.FrontDrag),
            SideDrag = vessel.Number("sideDrag", usual.SideDrag),
            MaxThrustRateNs = vessel.Optional("maxThrustRateNs")?.Number(),
            MaxAngleRateDegS = vessel.Optional("maxAngleRateDegS")?.Number(),
            MaxBowThrustN = vessel.Number("maxBowThrustN", 0),
            FreeboardM = vessel.Number("freeboardM", scale * usual.FreeboardM),
            Model = (DragModel)(vessel.Optional("model")?.OneOf("C", "R") ?? 0),
            PropWalk = vessel.Number("propWalk", 0),
        };
        boat = vessel.Optional("screwSpacingM") is { } spacing ? boat with { ScrewSpacingM = spacing.Number() } : boat;
        return vessel.Optional("rudderAreaM2") is { } area ? boat with { RudderAreaM2 = area.Number() } : boat;
    });
}
